@echo off
rem Starts reweave from the folder that holds this script's bin and lib.
rem Delayed expansion, which the registry can switch on, would take exclamation marks out of the arguments.
setlocal EnableExtensions DisableDelayedExpansion

rem A bare java.exe would be looked for in the current folder first.
for %%j in (java.exe) do set "REWEAVE_JAVA=%%~$PATH:j"
if defined JAVA_HOME set "REWEAVE_JAVA=%JAVA_HOME%\bin\java.exe"
if not exist "%REWEAVE_JAVA%" goto missing

rem SVT-AV1 prints its settings unless it is told to keep to errors.
if not defined SVT_LOG set SVT_LOG=1

rem The arguments keep their quotes, and must stay out of any block or CALL, which would parse them again.
"%REWEAVE_JAVA%" "@%~dp0..\lib\jvm.options" %REWEAVE_JAVA_OPTS% -jar "%~dp0..\lib\reweave.jar" %*
exit /b %ERRORLEVEL%

:missing
echo reweave: no Java found; install version 17 or later, or set JAVA_HOME 1>&2
exit /b 1
