package report

import "prazo/internal/app/report/list"

type Column = list.Column

var Filled = list.ShareWidth
