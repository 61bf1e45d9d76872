// Files and copies go to the server in pieces.

export const CHUNK = 2 << 20; // bytes or characters, well below the size at which the server drops a message
