@echo off
rem Runs plausi from this checkout, building it first if its sources have changed.
setlocal
rem Never take a program from the folder being checked.
set "NoDefaultCurrentDirectoryInExePath=1"
set "PLAUSI_PYTHON=python"
where /q $PATH:py && set "PLAUSI_PYTHON=py -3"
%PLAUSI_PYTHON% -B -E "%~dp0packaging\checkout.py" run %*
exit /b %ERRORLEVEL%
