package shared

// pageSize is how many failures share one allocation.
const pageSize = 16

// table holds what each failure adds to each row, which is a site or a direction of a link.
// Most failures add nothing to most rows, so it is kept in pages that exist only once written.
type table struct {
	pagesPerRow int32
	// index lists each row's pages. A row that was never written has the list of blank pages.
	index [][]int32
	blank []int32
	pages [][pageSize]int64 // the first stays blank
	// ceilings is by page: no cell is higher. It falls only when the page is read for the highest.
	ceilings []int64
}

func newTable(rows, failures int32) table {
	perRow := failures/pageSize + 1
	t := table{pagesPerRow: perRow, index: make([][]int32, rows), blank: make([]int32, perRow)}
	t.clear()
	return t
}

func (t *table) clear() {
	for row := range t.index {
		t.index[row] = t.blank
	}
	t.pages, t.ceilings = append(t.pages[:0], [pageSize]int64{}), append(t.ceilings[:0], 0)
}

func (t *table) at(row, failure int32) int64 {
	return t.pages[t.index[row][uint32(failure)/pageSize]][uint32(failure)%pageSize]
}

// add changes some cells of a row. It returns the most that any of them held before or holds now, and
// the change in the sum of their powers.
func (t *table) add(row int32, failures []int32, amount int64) (highest int64, powers float64) {
	index := t.index[row]
	for _, failure := range failures {
		page := index[uint32(failure)/pageSize]
		if page == 0 {
			page = t.allocate(row, failure)
			index = t.index[row]
		}
		cell := &t.pages[page][uint32(failure)%pageSize]
		was := *cell
		*cell += amount
		powers += power(*cell) - power(was)
		highest = max(highest, was, *cell)
		t.ceilings[page] = max(t.ceilings[page], *cell)
	}
	return highest, powers
}

func (t *table) allocate(row, failure int32) (page int32) {
	if &t.index[row][0] == &t.blank[0] {
		t.index[row] = make([]int32, t.pagesPerRow)
	}
	page = int32(len(t.pages))
	t.pages, t.ceilings = append(t.pages, [pageSize]int64{}), append(t.ceilings, 0)
	t.index[row][failure/pageSize] = page
	return page
}

// highest returns the most that any failure adds to a row, and how many cells it had to read.
func (t *table) highest(row int32) (most int64, read int) {
	top := int32(0)
	for _, page := range t.index[row] {
		if t.ceilings[page] > t.ceilings[top] {
			top = page
		}
	}
	most, read = t.tighten(top), 2*len(t.index[row])+pageSize
	for _, page := range t.index[row] {
		if t.ceilings[page] > most {
			most, read = max(most, t.tighten(page)), read+pageSize
		}
	}
	return most, read
}

func (t *table) tighten(page int32) (most int64) {
	for _, cell := range &t.pages[page] {
		most = max(most, cell)
	}
	t.ceilings[page] = most
	return most
}

// powers adds up the powers of a row's cells.
func (t *table) powers(row int32) (sum float64) {
	for _, page := range t.index[row] {
		if t.ceilings[page] > 0 {
			for _, cell := range &t.pages[page] {
				sum += power(cell)
			}
		}
	}
	return sum
}
