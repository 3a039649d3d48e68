\name{compare_fits}
\alias{compare_fits}
\title{Compare fits}
\description{Sets fits side by side, and tests each against a simpler one that it holds, by their likelihood ratio.}
\usage{
compare_fits(...,
  names = NULL, draws = NULL, starts = NULL, seed = NULL, jars = NULL)
}
\arguments{
\item{...}{Two or more fits. If each has a name, those head the columns.}
% declared options
\item{names}{The columns' headings (default: the models' names, or their files').}
\item{draws}{The bootstrap's samples, for a test that is not χ². 0 leaves such tests out (default: 199).}
\item{starts}{The starts of each refit, which should be those of the fit (default: the family's own).}
\item{seed}{The seed of whatever is random (default: 1).}
\item{jars}{Plug-ins that add models, margins or distributions, and their libraries.}
}
\value{
A \link[=vecgarch_result]{result}.
% declared values
\item{sample}{Always in: every figure of a fit is in sample.}
\item{fits}{Each fit's log-likelihood and criteria.}
\item{tests}{Each likelihood ratio test, with its method and the reason for a bootstrap.}
\item{p_value}{That of the last test; empty if no fit holds another.}
\item{estimates}{Each fit's estimates, with their standard errors.}
\item{html}{The report, as one page that opens offline.}
\item{latex}{The tables, for a paper.}
\item{details}{What the command prints with --json.}
\item{notes}{What was read, and every warning.}
}
\examples{
prices <- sample_prices()[1:3]
compare_fits(mgarch(prices, "ccc"), mgarch(prices, "dcc"), draws = 19)
}
