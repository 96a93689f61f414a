// Package chart has what all of Prazo's charts are drawn with. A chart fills a [Picture] with boxes and labels, in the colours
// of a [Palette]. A Picture knows nothing of windows or files, so the same drawing can go to the screen, to a PDF or to a test.
// Charts over time also share a [TimeScale], with its axis and its folds.
//
// Each chart has a package below this one: ganttchart, heatmap, stockchart, progresschart and printchart.
//
// All lengths are in points. Margins and paddings are matters of appearance, and nothing else depends on their values.
package chart
