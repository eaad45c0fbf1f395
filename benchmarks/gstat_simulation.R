# Workload S in gstat. Arguments: the samples' CSV, the nodes' CSV, and a file for the results.
suppressMessages({ library(sp); library(gstat) })
paths <- commandArgs(trailingOnly = TRUE)
samples <- read.csv(paths[1])
nodes <- read.csv(paths[2])
coordinates(samples) <- ~ x + y + z
coordinates(nodes) <- ~ x + y + z
model <- vgm(0.98, "Exp", 200 / 3, nugget = 0.02)
seconds <- system.time(
  found <- krige(score ~ 1, samples, nodes, model, beta = 0, nmax = 20, nsim = 50, debug.level = 0)
)[["elapsed"]]
writeBin(c(seconds, var(found$sim1)), paths[3])
