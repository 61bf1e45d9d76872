"""One writer for each output format. Each turns an embedding and a view into bytes."""
