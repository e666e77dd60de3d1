@echo off
setlocal
if not defined STATUS_NODE set "STATUS_NODE=node"
"%STATUS_NODE%" "%~dp0..\cli\index.js" %*
exit /b %ERRORLEVEL%
