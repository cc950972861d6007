# Draws docs/calibration.png from the table of designs: Rscript src/bench/picture.R
designs <- read.delim("src/bench/results/designs.tsv")
sound <- designs[designs$lane_effect == 0, ]
kinds <- rev(unique(sound$design))
row <- match(sound$design, kinds)
shade <- c("#e69f00", "#009e73", "#0072b2")[findInterval(sound$samples, c(0, 10, 20))]
png("docs/calibration.png", 1300, 620, res = 150)
par(mar = c(4, 19, 1, 1), las = 1, cex = 0.9)
plot(
  100 * sound$combined, row + (match(sound$data, unique(sound$data)) - 2) / 6,
  pch = 16, col = shade, yaxt = "n", xlim = c(0, 14), bty = "n",
  xlab = "False alarms at level 0.05 (%)", ylab = "",
  panel.first = rect(2, 0, 8, length(kinds) + 1, col = "#f2f4f7", border = NA)
)
abline(v = 5, lty = 2)
axis(2, seq_along(kinds), kinds, tick = FALSE)
legend(
  "topright", c("6 or 8", "12 to 18", "24 to 40"),
  title = "samples", pch = 16, col = unique(shade), bty = "n"
)
invisible(dev.off())
