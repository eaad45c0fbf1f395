# Workload K in gstat. Arguments: the samples' CSV, the blocks' CSV, and a file for the estimates.
suppressMessages({ library(sp); library(gstat) })
paths <- commandArgs(trailingOnly = TRUE)
samples <- read.csv(paths[1])
blocks <- read.csv(paths[2])
coordinates(samples) <- ~ x + y + z
coordinates(blocks) <- ~ x + y + z
model <- vgm(0.5, "Sph", 60, nugget = 0.1, anis = c(90, 0, 0, 1, 0.5))
model <- vgm(0.4, "Sph", 200, anis = c(90, 0, 0, 0.75, 0.4), add.to = model)
across <- c(-3.75, -1.25, 1.25, 3.75)
nodes <- expand.grid(x = across, y = across, z = c(-2.5, 2.5))
seconds <- system.time(
  found <- krige(grade ~ 1, samples, blocks, model, nmax = 32, maxdist = 150, block = nodes,
                 debug.level = 0)
)[["elapsed"]]
writeBin(c(seconds, found$var1.pred), paths[3])
