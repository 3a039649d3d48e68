# The part of submit/vecgarch that tunes the JVM. Compiling takes a large share of a short process's
# time, so each function adds to `tuning` what suits one kind of process. No option changes a result.
# An option belongs here only if it gains 5% by itself. TuningTest holds the names of code.

# The optimising compiler would spend more time on most code than it runs for, and keep the kernels
# waiting. So code must be ten times as hot, unless it is scaled back.
tune_compiler() {
  tuning+=(-XX:Tier4InvocationThreshold=50000 -XX:Tier4CompileThreshold=150000 -XX:CompileCommand=quiet)
}

# A command without Spark, such as one fit.
tune_for_command() {
  tune_compiler
  tuning+=('-XX:CompileCommand=CompileThresholdScaling,'{org.{vecgarch.{linalg,model},ejml}'.*::*',java.util.Arrays::fill},0.1)
  # The first compiler keeps up with a start better if it inlines less.
  tuning+=(-XX:C1MaxInlineSize=10)
  # A loop compiled ahead of its method is entered by a slow detour on every call.
  tuning+=(-XX:Tier4BackEdgeThreshold=8000000)
  # Interpreted vector code is so slow that it is better to compile it early, and to wait for that.
  # Any earlier, or with profiles that do not yet count as mature, the vectors stay boxed.
  tuning+=('-XX:CompileCommand=CompileThresholdScaling,*Tiles::*,0.002' -XX:ProfileMaturityPercentage=2
    '-XX:CompileCommand=BackgroundCompilation,*Tiles::*,false')
  # One fit is one thread: a concurrent collector would only take time from it.
  [[ "${JAVA_TOOL_OPTIONS:-} ${JDK_JAVA_OPTIONS:-} ${VECGARCH_JAVA_OPTIONS:-}" == *Use*GC* ]] || tuning+=(-XX:+UseSerialGC)
}

# A driver that runs a study's tasks itself.
tune_for_local_study() {
  tune_compiler
  # Compiled as early as a command's, some kernels here keep their vectors boxed for good.
  tuning+=(-XX:Tier4BackEdgeThreshold=400000 '-XX:CompileCommand=CompileThresholdScaling,*Tiles::*,0.1')
  # All of an estimator gets hot in a study, and each method would be compiled with its callees again.
  tuning+=(-XX:FreqInlineSize=100)
}
