import type { Blob } from 'node:buffer';
import type { Stream } from 'node:stream';
import writeExcelFile, { type Feature } from 'write-excel-file/node';
import { getCellAddress, sanitizeTextContent } from 'write-excel-file/utility';
import type { Sheet } from './sheet.ts';
import { uniqueNames } from './unique-names.ts';

const LONGEST_SHEET_NAME = 31;

/** Excel refuses a workbook for any one sheet name that is long, repeated or `History`, or holds one of `\/?*[]:`. */
function sheetNames(sheets: Sheet[]): string[] {
  const shorten = (name: string, suffix: string) =>
    name.slice(0, LONGEST_SHEET_NAME - suffix.length).replace(/^['\s]+|['\s\uD800-\uDBFF]+$/g, '') || 'Sheet';
  const allowed = sheets.map(({ name }) => name.replace(/[\\/?*[\]:\p{Cc}\uFFFD]/gu, '-'));
  return uniqueNames(allowed, ['History'], shorten);
}

/** In characters. Squeezed onto one page, a wider table could not be read. */
const WIDEST_PAGE = 220;
const pagesAcross = ({ widths }: Sheet) => Math.ceil(widths.reduce((sum, width) => sum + width, 0) / WIDEST_PAGE);

const pageSetup = (sheet: Sheet) =>
  '<pageMargins left="0.5" right="0.5" top="0.6" bottom="0.7" header="0.3" footer="0.3"/>' +
  `<pageSetup paperSize="9" orientation="landscape" fitToWidth="${pagesAcross(sheet)}" fitToHeight="0"/>` +
  '<headerFooter><oddFooter>&amp;L&amp;A&amp;R&amp;P / &amp;N</oddFooter></headerFooter>';

function addPageSetup(xml: string, sheet: Sheet): string {
  const { headerRow, rows, widths } = sheet;
  const filter = headerRow
    ? `<autoFilter ref="A${headerRow}:${getCellAddress(rows.length - 1, widths.length - 1)}"/>`
    : '';
  return xml
    .replace(/<worksheet[^>]*>/, '$&<sheetPr><pageSetUpPr fitToPage="1"/></sheetPr>')
    .replace('</sheetData>', `</sheetData>${filter}`)
    .replace('</worksheet>', `${pageSetup(sheet)}</worksheet>`);
}

function addPrintTitles(xml: string, sheets: Sheet[], names: string[]): string {
  const titles = sheets.map(({ headerRow }, index) => {
    const repeated = [...(pagesAcross(sheets[index]) > 1 ? ['$A:$A'] : []), `$1:$${headerRow}`];
    const range = sanitizeTextContent(
      repeated.map((cells) => `'${names[index].replaceAll("'", "''")}'!${cells}`).join(),
    );
    return headerRow ? `<definedName name="_xlnm.Print_Titles" localSheetId="${index}">${range}</definedName>` : '';
  });
  return xml.replace('<definedNames/>', () => `<definedNames>${titles.join('')}</definedNames>`);
}

/** Filters, and pages that fit the table's width and repeat its header: the library has no options for these. */
function printing(sheets: Sheet[], names: string[]): Feature<Stream | Buffer | Blob> {
  return {
    files: {
      transform: {
        'xl/worksheets/sheet{id}.xml': { transform: (xml, _, { sheetIndex }) => addPageSetup(xml, sheets[sheetIndex]) },
        'xl/workbook.xml': { transform: (xml) => addPrintTitles(xml, sheets, names) },
      },
    },
  };
}

/** The bytes of an `.xlsx` file. */
export function writeWorkbook(sheets: Sheet[]): Promise<Uint8Array> {
  const names = sheetNames(sheets);
  return writeExcelFile(
    sheets.map(({ rows, widths, headerRow }, index) => ({
      sheet: names[index],
      data: rows,
      columns: widths.map((width) => ({ width })),
      stickyRowsCount: headerRow,
      showGridLines: headerRow !== undefined,
    })),
    { fontFamily: 'Arial', fontSize: 10, features: [printing(sheets, names)] },
  ).toBuffer();
}
