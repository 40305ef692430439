@echo off
rem The installed app's `vitrine` command: its Electron, acting as Node.
setlocal
set "VITRINE_APP=%~dp0..\..\Vitrine.exe"
set ELECTRON_RUN_AS_NODE=1
set ELECTRON_NO_ASAR=1
"%VITRINE_APP%" "%~dp0..\app.asar.unpacked\dist\node\cli.js" %*
exit /b %ERRORLEVEL%
