# The part of submit/vecgarch that runs a study with its driver in the cluster: it checks the study
# here, submits it, and ends as the driver did. It uses the launcher's `options`, `uri`, `plugins` and functions.

# Prints what the user has set a Spark property to, by --conf, by its own flag ($2) or in a file.
setting() {
  local key=$1 flag=${2:-$1} value='' before='' word
  local file=${SPARK_CONF_DIR:-$SPARK_HOME/conf}/spark-defaults.conf
  for word in "${options[@]}"; do
    case $word in
      "$key="* | "$flag="*) value=${word#*=} ;;
      "--conf=$key="*) value=${word#*=*=} ;;
      --properties-file=*) file=${word#*=} ;;
    esac
    [[ $before != "$flag" ]] || value=$word
    [[ $before != --properties-file ]] || file=$word
    before=$word
  done
  if [[ -z $value && -r $file ]]; then
    value=$(sed -n -E "s/^[[:space:]]*${key//./\\.}[[:space:]=:]+(.*[^[:space:]])[[:space:]]*$/\\1/p" "$file" | tail -n 1)
  fi
  printf '%s' "$value"
}

# Sets a property that the user has not.
unless_set() {
  [[ -n $(setting "$1") ]] || options+=(--conf "$1=$2")
}

# Sets `command` to one of vecgarch's, on this machine and with the cluster's settings.
on_client() {
  export SPARK_DRIVER_MEMORY=${SPARK_DRIVER_MEMORY:-4g}
  spark_command "${options[@]}" --deploy-mode client "$uri" "$@"
}

choose_executors() {
  if [[ -n ${VECGARCH_EXECUTORS:-} ]]; then
    [[ $VECGARCH_EXECUTORS =~ ^[1-9][0-9]*$ ]] || fail "VECGARCH_EXECUTORS must be a number above 0, not '$VECGARCH_EXECUTORS'."
    [[ -n $(setting spark.executor.instances --num-executors) ]] || options+=(--conf "spark.executor.instances=$VECGARCH_EXECUTORS")
  elif [[ -z $(setting spark.executor.instances --num-executors)$(setting spark.dynamicAllocation.enabled) ]]; then
    # Spark's own default is two executors, however large the study.
    options+=(--conf spark.dynamicAllocation.enabled=true)
    unless_set spark.dynamicAllocation.shuffleTracking.enabled true
    unless_set spark.dynamicAllocation.maxExecutors 100
    notes+=("Taking up to $(setting spark.dynamicAllocation.maxExecutors) executors, as the study needs them; VECGARCH_EXECUTORS fixes their number.")
  fi
}

# Adds this cluster's defaults, and sets `waits` to the property that makes spark-submit wait.
choose_defaults() {
  local account=spark.kubernetes.authenticate.driver.serviceAccountName
  unless_set spark.task.maxFailures 16
  [[ -n $(setting spark.driver.extraJavaOptions --driver-java-options) ]] ||
    options+=(--conf spark.driver.extraJavaOptions=--add-modules=jdk.incubator.vector)
  case $(setting spark.master --master) in
    yarn)
      waits=spark.yarn.submit.waitAppCompletion
      unless_set spark.executor.maxNumFailures 1000
      choose_executors
      ;;
    k8s://*)
      waits=spark.kubernetes.submission.waitAppCompletion
      unless_set spark.executor.maxNumFailures 1000
      choose_executors
      local place places
      IFS=, read -r -a places <<<"$(setting spark.files --files),$(setting spark.jars --jars)$plugins"
      for place in "${places[@]}"; do
        [[ -z $place || ($place == *://* && $place != file:*) || -n $(setting spark.kubernetes.file.upload.path) ]] ||
          fail "on Kubernetes, $place needs a place to upload to: add --conf spark.kubernetes.file.upload.path=s3a://BUCKET/PATH."
      done
      [[ -z ${VECGARCH_SERVICE_ACCOUNT:-} ]] || unless_set $account "$VECGARCH_SERVICE_ACCOUNT"
      [[ -n $(setting $account) ]] ||
        notes+=("The driver runs as the namespace's default service account, which seldom may start executors; VECGARCH_SERVICE_ACCOUNT names another.")
      ;;
    spark://*)
      waits=spark.standalone.submit.waitAppCompletion
      [[ -z ${VECGARCH_EXECUTORS:-} ]] ||
        fail "a standalone cluster counts cores, not executors: unset VECGARCH_EXECUTORS, and put --total-executor-cores N in VECGARCH_SUBMIT_OPTIONS."
      ;;
    *) fail "cluster deploy mode needs the master yarn, spark://HOST:PORT or k8s://URL." ;;
  esac
  unless_set $waits true
}

# Checks and submits the study, and sets `command` to the one that fetches its outcome.
submit_to_cluster() {
  local out waits status=0 notes=() id
  id=$(date +%s)-$$-$RANDOM
  export SPARK_DRIVER_MEMORY=${SPARK_DRIVER_MEMORY:-1g}
  choose_defaults
  on_client run --check-for-cluster "${@:2}"
  out=$("${command[@]}" 2> >(without_notice)) || exit
  # Spark may print lines of its own first.
  out=${out##*$'\n'}
  [[ ${#notes[@]} -eq 0 ]] || printf '%s\n' "${notes[@]}" >&2
  if [[ -n $plugins ]]; then
    plugins=$(setting spark.jars --jars)$plugins
    options+=(--jars "${plugins#,}")
  fi
  spark_command "${options[@]}" --conf "spark.vecgarch.submission=$id" --conf "spark.vecgarch.out=$out" "${VECGARCH_JAR:-$uri}" "$@"
  VECGARCH_LOG=${VECGARCH_LOG:-error} "${command[@]}" >&2 2> >(without_notice) || status=$?
  if [[ $status -eq 0 && $(setting $waits) != true ]]; then
    fail "submitted, and cannot know how the study ends, since $waits is off. 'status $out' tells." 4
  fi
  on_client outcome -- "$out" "$id" "$status"
}
