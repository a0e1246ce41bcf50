@echo off
rem Double-click to install or upgrade Star Cover. A folder may follow, to hold its private Python environment.
setlocal
if not defined STARCOVER_ACTION set STARCOVER_ACTION=install
set "SUITABILITY=%~dp0..\xl_starcover\excel\setup\suitability.py"
if not exist "%SUITABILITY%" goto packed
rem Or the newer py command would download a Python without asking.
set PYTHON_MANAGER_AUTOMATIC_INSTALL=false

call :search
if defined FOUND goto run
echo Star Cover needs the x64 build of Python 3.11 or later, not from the Store, and found none.
call winget --version >nul 2>nul
if not "%errorlevel%"=="0" goto by_hand
echo It can install Python 3.13 from python.org with Windows' own winget, for you alone.
echo That needs no administrator, and accepts the terms of winget's catalogue and Python's licence.
set CONSENT=n
set /p "CONSENT=Install it now? Type y or n, and press Enter: "
if /i "%CONSENT:~0,1%"=="y" goto fetch
echo Nothing was changed.
goto by_hand

:fetch
call winget install --exact --id Python.Python.3.13 --source winget --scope user --architecture x64 --force --accept-source-agreements --accept-package-agreements --override "/quiet InstallAllUsers=0 Include_launcher=0 PrependPath=0"
call :search
if defined FOUND goto run
echo Python could not be installed. Check the internet connection, and run this script again.

:by_hand
echo You can get the "Windows installer (64-bit)" from https://www.python.org/downloads/windows/
echo It needs no administrator. Then run this script again.
goto failed

:packed
echo Unpack the whole zip file first, and run this script in the unpacked folder.
goto failed

:run
%FOUND% "%~dp0bootstrap.py" %STARCOVER_ACTION% %1
if not "%errorlevel%"=="0" goto failed
pause
exit /b 0

:failed
pause
exit /b 1

rem Sets FOUND to the command of the first Python that suits. One that was only just installed is not on the PATH.
:search
set FOUND=
call :try "%LOCALAPPDATA%\Programs\Python\Python313\python.exe"
call :try py -3.13
call :try py -3.12
call :try py -3.11
call :try py -3
rem This one may be a batch file, as pyenv-win's is, which would never return here without a shell of its own.
call :try cmd /d /c python
exit /b 0

:try
if defined FOUND exit /b 0
%* -I "%SUITABILITY%" 2>nul
if "%errorlevel%"=="42" set FOUND=%*
exit /b 0
