# Usage: Rscript fit.R gev|weibull FILE. Prints the seconds for one fit, then each sample's log-likelihood.
arguments <- commandArgs(trailingOnly = TRUE)
rows <- read.csv(arguments[2])
samples <- split(rows, factor(rows$sample, unique(rows$sample)))
if (arguments[1] == "gev") {
  library(evd)
  fit <- function(sample) -fgev(sample$x)$deviance / 2
} else {
  library(survival)
  fit <- function(sample) survreg(Surv(x, status) ~ 1, data = sample, dist = "weibull")$loglik[1]
}
attempt <- function(sample) tryCatch(suppressWarnings(fit(sample)), error = function(e) NaN)
invisible(lapply(head(samples, 5), attempt))
seconds <- system.time(results <- vapply(samples, attempt, 0))[["elapsed"]]
cat(sprintf("%.17g", c(seconds / length(samples), results)))
