@echo off
rem Starts reweave from the folder that holds this script's bin and lib.
setlocal
set "REWEAVE_JAVA=java.exe"
if defined JAVA_HOME set "REWEAVE_JAVA=%JAVA_HOME%\bin\java.exe"
if defined JAVA_HOME (if not exist "%REWEAVE_JAVA%" goto missing) else (where /q java.exe || goto missing)

rem SVT-AV1 prints its settings unless it is told to keep to errors.
if not defined SVT_LOG set SVT_LOG=1

"%REWEAVE_JAVA%" "@%~dp0..\lib\jvm.options" %REWEAVE_JAVA_OPTS% -jar "%~dp0..\lib\reweave.jar" %*
exit /b %ERRORLEVEL%

:missing
echo reweave: no Java found; install version 17 or later, or set JAVA_HOME 1>&2
exit /b 1
