\name{compare_losses}
\alias{compare_losses}
\title{Test losses against each other}
\description{Diebold and Mariano's test of each pair of models, and the Model Confidence Set.}
\usage{
compare_losses(losses, ...,
  confidence = NULL, resamples = NULL, seed = NULL)
}
\arguments{
\item{losses}{A matrix, data frame or series with a row for each day and a column for each model. Lower is better.}
\item{...}{Nothing: an option that is not known is refused.}
% declared options
\item{confidence}{That of the Model Confidence Set (default: 0.9).}
\item{resamples}{Its bootstrap resamples (default: 2000).}
\item{seed}{The seed of whatever is random (default: 1).}
}
\value{
A \link[=vecgarch_result]{result}.
% declared values
\item{observations}{The days on which every model has a loss.}
\item{best}{The model with the lowest mean loss.}
\item{model_confidence_set}{Each model's mean loss and p-value, and whether it is in the set.}
\item{diebold_mariano}{The test of each ordered pair. A negative difference favours the model.}
\item{latex}{The tables, for a paper.}
\item{details}{What the command prints with --json.}
\item{notes}{What was read, and every warning.}
}
\examples{
compare_losses(data.frame(mine = rexp(250), theirs = rexp(250) + 0.3))
}
