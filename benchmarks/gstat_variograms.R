# Workload V in gstat. Arguments: the samples' CSV, and a file for the results.
suppressMessages({ library(sp); library(gstat) })
paths <- commandArgs(trailingOnly = TRUE)
samples <- read.csv(paths[1])
coordinates(samples) <- ~ x + y + z
bounds <- c(0, (1:20 - 0.5) * 15)
seconds <- system.time({
  omni <- variogram(grade ~ 1, samples, boundaries = bounds)
  four <- variogram(grade ~ 1, samples, boundaries = bounds, alpha = c(0, 45, 90, 135), beta = 0,
                    tol.hor = 22.5, tol.ver = 22.5)
})[["elapsed"]]
writeBin(c(seconds, omni$gamma, four$gamma), paths[2])
