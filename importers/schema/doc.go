// Package schema describes Prazo's workbook: its tables, columns and settings, their synonyms and translations, and the
// format versions. It also decides which of those names a user's heading or word stands for.
package schema
