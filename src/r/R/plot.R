# The report's main pictures, in base graphics.

plot.iidcheck <- function(x, which = c("samples", "drivers", "volcano"), ...) {
  panels <- list(samples = plot_samples, drivers = plot_drivers, volcano = plot_volcano)
  possible <- c(
    samples = length(x$drivers$shares) > 1,
    drivers = !is.null(x$drivers_table),
    volcano = !is.null(x$gene_list)
  )
  shown <- intersect(match.arg(which, several.ok = TRUE), names(panels)[possible])
  if (length(shown) == 0) {
    fail("This result has nothing of that to draw. A volcano needs a gene list.")
  }
  if (length(shown) > 1) {
    before <- graphics::par(mfrow = c(ceiling(length(shown) / 2), 2))
    on.exit(graphics::par(before))
  }
  for (panel in panels[shown]) panel(x)
  invisible(x)
}

plot.iidcheck_contrasts <- function(x, ...) {
  rows <- attr(x, "summary")
  names <- sprintf("%s (%s)", rows$id, ifelse(is.na(rows$discoveries), "no list", rows$action))
  plot_bars(replace(rows$discoveries, is.na(rows$discoveries), 0), names, "Genes in the list")
  invisible(x)
}

colours_for <- function(count) {
  rep_len(grDevices::palette.colors(9, "Okabe-Ito")[c(6, 2, 4, 8, 3, 7, 1, 9)], count)
}

plot_samples <- function(result) {
  scores <- result$drivers$scores
  groups <- factor(as_text(result$samples$group))
  colours <- colours_for(nlevels(groups))
  axes <- sprintf("PC%d (%.0f%%)", 1:2, 100 * result$drivers$shares[1:2])
  plot(
    scores[1, ], scores[2, ],
    col = colours[groups], pch = 16, xlab = axes[1], ylab = axes[2],
    main = paste("Action:", result$verdict$action)
  )
  write_names(scores[1, ], scores[2, ], result$samples$sample, which(result$samples$flagged))
  if (nlevels(groups) > 1) {
    graphics::legend("topright", levels(groups), col = colours, pch = 16, cex = 0.8, bty = "n")
  }
}

write_names <- function(x, y, names, some) {
  some <- utils::head(some, 10)
  if (length(some) > 0) {
    side <- ifelse(x[some] > mean(range(x, na.rm = TRUE)), 2, 4)
    graphics::text(x[some], y[some], names[some], pos = side, cex = 0.7)
  }
}

plot_drivers <- function(result) {
  top <- utils::head(result$drivers_table, 12)
  plot_bars(100 * top$share, top$column, "Variance explained (%)")
}

plot_bars <- function(heights, names, axis) {
  room <- min(max(graphics::strwidth(names, "inches")) + 0.4, graphics::par("fin")[1] / 2)
  before <- graphics::par(mai = replace(graphics::par("mai"), 2, room))
  on.exit(graphics::par(before))
  graphics::barplot(
    rev(heights),
    names.arg = rev(names), horiz = TRUE, las = 1, xlab = axis, col = colours_for(1), border = NA
  )
}

plot_volcano <- function(result) {
  genes <- result$genes
  test <- genes[paste0(result$repair$use, c("_p", "_q"))]
  x <- genes$repaired_difference
  y <- -log10(pmax(test[[1]], 1e-300))
  kind <- 1 + (test[[2]] <= result$parameters$fdr) + (genes$firm %in% TRUE)
  colours <- c("grey75", colours_for(6)[c(1, 6)])
  plot(x, y, col = colours[kind], pch = 16, cex = 0.5, xlab = "Difference", ylab = "-log10 p")
  best <- order(-y)[seq_len(min(1, nrow(result$gene_list)))]
  write_names(x, y, ifelse(is.na(genes$name), genes$gene, genes$name), best)
  graphics::legend("top", c("listed", "firm"), col = colours[-1], pch = 16, cex = 0.8, bty = "n")
}
