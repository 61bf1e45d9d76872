"""Pictures: colours, the interactive disk (in `js/`) and static figures."""
