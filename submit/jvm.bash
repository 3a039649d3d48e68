# The part of submit/vecgarch that tunes the JVM. Compiling takes a large share of a short process's
# time, so each function adds to `tuning` what suits one kind of process. No option changes a result.

# The optimising compiler would spend more time on most code than it runs for, and keep the kernels
# waiting. So code must be ten times as hot, unless it is scaled back.
tune_compiler() {
  tuning+=(-XX:Tier4InvocationThreshold=50000 -XX:Tier4MinInvocationThreshold=6000 -XX:Tier4CompileThreshold=150000
    -XX:ProfileMaturityPercentage=2 -XX:CompileCommand=quiet)
  # The first compiler keeps up with a start better if it inlines less.
  tuning+=(-XX:C1MaxInlineSize=10)
  # Inlined, a kernel would be compiled again for each caller.
  tuning+=('-XX:CompileCommand=dontinline,*Tiles::'{pairs,forward,backward,'combine*',products,narrowProduct,dot,scale,eliminate})
}

# A command without Spark, such as one fit.
tune_for_command() {
  local pages=/sys/kernel/mm/transparent_hugepage/enabled
  tune_compiler
  tuning+=('-XX:CompileCommand=CompileThresholdScaling,'{org.{vecgarch.{linalg,model},ejml}'.*::*',java.util.Arrays::fill},0.1)
  # A loop compiled ahead of its method is entered by a slow detour on every call.
  tuning+=(-XX:Tier4BackEdgeThreshold=8000000)
  # Interpreted vector code is so slow that it is better to compile it early, however long the
  # compiler's queue, and to wait for that.
  # At a tenth of this threshold the compiler knows too little, and leaves the vectors boxed.
  tuning+=('-XX:CompileCommand=CompileThresholdScaling,*Tiles::*,0.002'
    '-XX:CompileCommand=BackgroundCompilation,*Tiles::*,false' -XX:Tier3DelayOn=1000 -XX:Tier4LoadFeedback=1000)
  # One fit is one thread: a concurrent collector would only take time from it. A small nursery
  # stays in the cache, and grows when the heap does.
  [[ "${JAVA_TOOL_OPTIONS:-} ${JDK_JAVA_OPTIONS:-} ${VECGARCH_JAVA_OPTIONS:-}" == *Use*GC* ]] || tuning+=(-XX:+UseSerialGC -XX:NewSize=40m)
  if [[ -r $pages && $(<"$pages") == *'[madvise]'* ]]; then tuning+=(-XX:+UseTransparentHugePages); fi
}

# A driver that runs a study's tasks itself.
tune_for_local_study() {
  tune_compiler
  # Compiled as early as a command's, some kernels here keep their vectors boxed for good.
  tuning+=(-XX:Tier4BackEdgeThreshold=400000 '-XX:CompileCommand=CompileThresholdScaling,*Tiles::*,0.1')
  # All of an estimator gets hot in a study, and each method would be compiled with its callees again.
  tuning+=(-XX:InlineSmallCode=500 -XX:FreqInlineSize=100 '-XX:CompileCommand=inline,*Tiles::'{load,spread})
  # Loading Spark's classes would start several collections, and fresh memory is dearer than a few more.
  tuning+=(-XX:MetaspaceSize=200m -XX:GCTimeRatio=4)
}
