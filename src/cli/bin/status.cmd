@echo off
rem NODE_OPTIONS is meant for the job's own Node. `status run` gives it back to its command.
rem Delayed expansion keeps the quotes in it whole, but would take each ! out of the arguments.
setlocal EnableDelayedExpansion
if defined NODE_OPTIONS set "STATUS_NODE_OPTIONS=!NODE_OPTIONS!"
setlocal DisableDelayedExpansion
set "NODE_OPTIONS="
if not defined STATUS_NODE set "STATUS_NODE=node"
"%STATUS_NODE%" "%~dp0..\cli\index.js" %*
exit /b %ERRORLEVEL%
