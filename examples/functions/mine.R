# An EWMA of two speeds against DCC, under a GARCH truth and under stochastic volatility.

# Matrix t is the covariance for row t of the returns, from the rows before it.
ewma <- function(returns, fitted, decay = 0.94) {
  today <- crossprod(returns[seq_len(fitted), , drop = FALSE]) / fitted
  path <- array(0, c(dim(today), nrow(returns)))
  for (t in seq_len(nrow(returns))) {
    path[, , t] <- today
    today <- decay * today + (1 - decay) * tcrossprod(returns[t, ])
  }
  path
}

qlike <- function(covariances, returns) {
  vapply(seq_len(nrow(returns)), function(t) {
    root <- chol(covariances[, , t])
    2 * sum(log(diag(root))) + sum(backsolve(root, returns[t, ], transpose = TRUE)^2)
  }, 0)
}

# A model: a mix of a fast and a slow EWMA, whose weight is estimated on the fitted rows.
two_speeds <- function(returns, fitted, slow = 0.99) {
  fast <- ewma(returns, fitted, 0.9)
  lasting <- ewma(returns, fitted, slow)
  mixed <- function(weight) weight * fast + (1 - weight) * lasting
  weights <- seq(0, 0.9, 0.1)
  sample <- returns[seq_len(fitted), , drop = FALSE]
  weight <- weights[which.min(vapply(weights, function(own) sum(qlike(mixed(own), sample)), 0))]
  list(mixed(weight), list(weight = weight))
}

# A truth: log variances that follow AR(1)s, and a correlation of 0.4. R's generator is seeded.
stochastic_volatility <- function(rows, dimension, spread = 0.15) {
  steps <- matrix(rnorm(rows * dimension, sd = spread), rows)
  steps[1, ] <- steps[1, ] / sqrt(1 - 0.98^2)
  volatilities <- exp(matrix(stats::filter(steps, 0.98, "recursive"), rows) / 2)
  correlation <- 0.4 + 0.6 * diag(dimension)
  noise <- matrix(rnorm(rows * dimension), rows) %*% chol(correlation)
  covariances <- apply(volatilities, 1, function(own) tcrossprod(own) * correlation)
  list(volatilities * noise, array(covariances, c(dimension, dimension, rows)))
}

# A loss: how far the volatility of equal weights is from the size of their return.
tracking <- function(covariances, returns) {
  abs(sqrt(apply(covariances, 3, mean)) - abs(rowMeans(returns)))
}
