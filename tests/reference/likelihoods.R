# The expected values of the tests of formula problems. Run with Rscript.
options(digits = 10)
tight <- glm.control(epsilon = 1e-14, maxit = 200)
drop <- qchisq(0.95, 1) / 2
limit <- function(profile, top, range) uniroot(function(v) profile(v) - top + drop, range, tol = 1e-13)$root

load <- 1:12
broke <- c(0, 0, 0, 1, 0, 0, 1, 0, 1, 1, 1, 1)
fit <- glm(broke ~ load, binomial, control = tight)
top <- c(logLik(fit))
print(c(coef(fit), top, sqrt(diag(vcov(fit))), vcov(fit)[1, 2]))
held <- function(b) c(logLik(glm(broke ~ offset(b * load), binomial, control = tight)))
b <- c(limit(held, top, c(0, coef(fit)[2])), limit(held, top, c(coef(fit)[2], 3)))
print(c(b, exp(b)))
median <- function(m) c(logLik(glm(broke ~ 0 + I(load - m), binomial, control = tight)))
print(c(limit(median, top, c(-5, 6.5)), limit(median, top, c(6.5, 20))))
print(unlist(anova(fit, test = "Chisq")[2, c(2, 5)]))
curved <- glm(broke ~ load + I(load^2), binomial, control = tight)
print(c(coef(curved), unlist(anova(glm(broke ~ 1, binomial), curved, test = "Chisq")[2, 4:5])))

year <- 2011:2022
faults <- c(2, 0, 7, 3, 1, 12, 4, 9, 2, 21, 8, 17)
fit <- MASS::glm.nb(faults ~ year, control = glm.control(epsilon = 1e-12, maxit = 200))
top <- c(logLik(fit))
held <- function(size) c(logLik(glm(faults ~ year, MASS::negative.binomial(size), control = tight)))
print(c(coef(fit), fit$theta, top, limit(held, top, c(0.1, fit$theta)), limit(held, top, c(fit$theta, 1000))))
statistic <- 2 * (top - c(logLik(glm(faults ~ year, poisson, control = tight))))
print(c(statistic, pchisq(statistic, 1, lower.tail = FALSE) / 2))

# Counts that vary less than a Poisson's.
even <- c(3, 4, 3, 5, 4, 4, 2, 5, 4, 3, 6, 4)
held <- function(dispersion) sum(dnbinom(even, size = 1 / dispersion, mu = mean(even), log = TRUE))
print(limit(held, sum(dpois(even, mean(even), log = TRUE)), c(1e-6, 10)))

life <- c(9.1, 14.2, 6.3, 11.8, 7.7, 4.9, 8.8, 3.1, 5.6, 6.0, 2.2, 3.9)
failed <- c(1, 0, 1, 1, 1, 1, 0, 1, 1, 1, 1, 0)
fit <- survival::survreg(survival::Surv(life, failed) ~ I(year - 2011), control = list(rel.tolerance = 1e-13))
print(c(coef(fit)[2], 1 / fit$scale, fit$loglik[2], sqrt(vcov(fit)[2, 2])))

speed <- c(1.9, 3.6, 4.2, 5.3, 5.4, 6.3, 6.2, 6.9, 6.8, 7.4, 7.2, 7.7)
print(coef(nls(speed ~ top * load / (half + load), start = list(top = 10, half = 4), control = list(tol = 1e-8))))
