@echo off
rem Runs coversmt. JAVA_HOME chooses the JVM, and JAVA_OPTS reaches it.
setlocal
set "LIB=%~dp0..\lib"
set "JAVA=java"
if defined JAVA_HOME set "JAVA=%JAVA_HOME%\bin\java"
rem jvm.options is tuned for this collector, and the JVM refuses two.
set "COLLECTOR=-XX:+UseSerialGC"
set "ASKED=x %JAVA_OPTS% %JAVA_TOOL_OPTIONS% %JDK_JAVA_OPTIONS% %_JAVA_OPTIONS%"
set "ASKED=%ASKED:"=%"
if not "%ASKED:+UseSerialGC=%"=="%ASKED%" set "COLLECTOR="
if not "%ASKED:+UseParallelGC=%"=="%ASKED%" set "COLLECTOR="
if not "%ASKED:+UseG1GC=%"=="%ASKED%" set "COLLECTOR="
if not "%ASKED:+UseZGC=%"=="%ASKED%" set "COLLECTOR="
if not "%ASKED:+UseShenandoahGC=%"=="%ASKED%" set "COLLECTOR="
if not "%ASKED:+UseEpsilonGC=%"=="%ASKED%" set "COLLECTOR="
"%JAVA%" "@%LIB%\jvm.options" %COLLECTOR% --enable-native-access=ALL-UNNAMED %JAVA_OPTS% -cp "%LIB%\*" org.coversmt.cli.Main %*
exit /b %ERRORLEVEL%
