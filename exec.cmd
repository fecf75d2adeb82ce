@rem The start and dev scripts use exec, so that a signal reaches the server. cmd.exe has none.
@%*
