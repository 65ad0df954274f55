@echo off
rem For Windows Task Scheduler. Copy this file beside study.yml, and register it from a command prompt:
rem
rem   schtasks /create /tn "Salmon warehouse" /sc monthly /d 1 /st 03:00 /tr "'C:\Salmon\refresh.cmd'"
rem
rem Store the RMIS key once, for the account that runs the task: setx RMIS_API_KEY your-key
rem In Task Scheduler, tick "Run task as soon as possible after a scheduled start is missed".
rem The task's last result is the exit status, and task.log has what was printed.
cd /d "%~dp0"
if not defined SALMON_WAREHOUSE set SALMON_WAREHOUSE=py -3.13 -m salmon_warehouse
if defined RMIS_API_KEY %SALMON_WAREHOUSE% fetch . >> task.log 2>&1
if errorlevel 1 exit /b %errorlevel%
%SALMON_WAREHOUSE% refresh . >> task.log 2>&1
exit /b %errorlevel%
