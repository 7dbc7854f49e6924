@rem `npm start` begins with exec, so that a signal sent to npm reaches the service and not a shell.
@rem cmd.exe has no exec, and finds this file instead.
@%*
