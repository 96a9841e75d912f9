# Writes the R samples into the current folder: Rscript write.R
kets <- rbind(c(1, 0), c(0.6, 0.8i), c(sqrt(0.5), -sqrt(0.5)))
priors <- c(0.5, 0.3, 0.2)
cost <- rbind(c(0, 1, 1.5), c(2, 0, 0.25))
edges <- data.frame(from = c(1, 2, 2), to = c(2, 3, 4), weight = c(2, 0.5, 3))
tables <- list(
  states = kets, priors = priors, `priors-frame` = data.frame(state = c("a", "b", "c"), p = priors),
  `priors-row` = t(priors), cost = cost, graph = edges, `graph-matrix` = unname(as.matrix(edges))
)
for (name in names(tables)) {
  write.csv(tables[[name]], paste0(name, "-r.csv"))
  write.csv2(tables[[name]], paste0(name, "-r-csv2.csv"))
  write.csv(tables[[name]], paste0(name, "-r-no-names.csv"), row.names = FALSE)
  write.table(tables[[name]], paste0(name, "-r-table.txt"))
}
