@echo off
rem Runs coversmt. JAVA_HOME chooses the JVM, and JAVA_OPTS reaches it.
setlocal
set "LIB=%~dp0..\lib"
set "JAVA=java"
if defined JAVA_HOME set "JAVA=%JAVA_HOME%\bin\java"
"%JAVA%" "@%LIB%\jvm.options" --enable-native-access=ALL-UNNAMED %JAVA_OPTS% -cp "%LIB%\*" org.coversmt.cli.Main %*
exit /b %ERRORLEVEL%
