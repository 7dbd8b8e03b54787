package typeset

import "strings"

// OneLine joins the lines of a formula, without its comments.
func OneLine(formula string) string {
	var code strings.Builder
	for formula != "" {
		start, end := firstComment(formula)
		code.WriteString(formula[:start] + "\n")
		formula = formula[end:]
	}
	var parts []string
	for part := range strings.FieldsFuncSeq(code.String(), func(r rune) bool { return r == '\n' || r == '\t' }) {
		if part = strings.TrimSpace(part); part != "" {
			parts = append(parts, part)
		}
	}
	return strings.Join(parts, " ")
}

// CutComment divides a line at the // that ends its code. The comment is empty if there is none.
func CutComment(line string) (code, comment string) {
	for done := 0; done < len(line); {
		start, end := firstComment(line[done:])
		if at := done + start; strings.HasPrefix(line[at:], "//") {
			return line[:at], line[at:]
		}
		done += end
	}
	return line, ""
}

// firstComment finds a comment of either form. If there is none, it gives the end of the text twice.
func firstComment(text string) (start, end int) {
	var quote byte
	for i := 0; i < len(text); i++ {
		switch c := text[i]; {
		case quote == '"' && c == '\\':
			i++
		case quote != 0:
			if c == quote {
				quote = 0
			}
		case c == '"' || c == '`':
			quote = c
		case strings.HasPrefix(text[i:], "//"):
			_, rest, _ := strings.Cut(text[i:], "\n")
			return i, len(text) - len(rest)
		case strings.HasPrefix(text[i:], "/*"):
			_, rest, _ := strings.Cut(text[i+len("/*"):], "*/")
			return i, len(text) - len(rest)
		}
	}
	return len(text), len(text)
}
