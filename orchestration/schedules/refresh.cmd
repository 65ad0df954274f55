@echo off
rem For Windows Task Scheduler. Copy this file beside study.yml, and register it from a command prompt:
rem
rem   schtasks /create /tn "Salmon warehouse" /sc monthly /d 1 /st 03:00 /tr "'C:\Salmon\refresh.cmd'"
rem
rem It fetches if study.yml has a line that begins with "fetch:", or if there is a key for the API.
rem Store that key once, for the account that runs the task: setx RMIS_API_KEY your-key
rem In Task Scheduler, tick "Run task as soon as possible after a scheduled start is missed".
rem The task's last result is the exit status, and task.log has what was printed.
setlocal
rem Unlike cd, pushd also goes to a folder on a network share.
pushd "%~dp0"
if not exist study.yml exit /b 2
rem Change this to the command that you installed, or set it for the account.
if not defined SALMON_WAREHOUSE set SALMON_WAREHOUSE=py -3.13 -m salmon_warehouse
set FETCHES=
if defined RMIS_API_KEY set FETCHES=yes
for /f "usebackq delims=:" %%k in ("study.yml") do if "%%k"=="fetch" set FETCHES=yes
set STATUS=0
if not defined FETCHES goto refresh
%SALMON_WAREHOUSE% fetch . >> task.log 2>&1
set STATUS=%errorlevel%
if not %STATUS%==0 goto end
:refresh
%SALMON_WAREHOUSE% refresh . >> task.log 2>&1
set STATUS=%errorlevel%
:end
popd
exit /b %STATUS%
