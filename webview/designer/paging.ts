/** Of the table of phases. It is apart from the messages, so that the page need not load their schemas. */
export const ROWS_A_PAGE = 100;
