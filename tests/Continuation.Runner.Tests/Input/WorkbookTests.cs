using System.Buffers.Binary;
using System.IO.Compression;
using System.Security;
using Continuation.Runner.Input;
using CsCheck;
using static Continuation.Runner.Tests.Input.Reading;

namespace Continuation.Runner.Tests.Input;

public class WorkbookTests
{
    private const string FarOff = "</row><row r='1048576'><c r='XFD1048576'><v>1</v></c>";

    private static readonly string LivesPath = Path.Combine(AppContext.BaseDirectory, "Input", "lives.xls");

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Xlsx_is_read_in_both_dialects(bool strict)
    {
        object[][] sheet =
        [
            ["Floods"],
            [],
            ["year", "flow"],
            [1990, 0.1 + 0.2],
            [1991, "#N/A"],
            [1992, 1e-7],
            [1993, ">9"],
        ];
        DataSet data = Read(Xlsx(strict, sheet));
        Assert.Equal(
            ("flow", "1E-07 0.30000000000000004 >9", 1),
            (data.ColumnName, Show(data), data.Groups[0].Skipped)
        );
    }

    [Fact]
    public void Decimal_commas_in_text_cells_leave_stored_numbers_alone() =>
        Assert.Equal(
            "1.234 2.5",
            Show(
                Read(
                    Xlsx(
                        false,
                        [
                            ["x"],
                            [1.234],
                            ["2,5"],
                        ]
                    )
                )
            )
        );

    [Fact]
    public void A_formula_error_is_not_an_empty_cell() =>
        Assert.Contains(
            "sheet 'Tab1', row 4, column 'x': '#DIV/0!'",
            Refusal(
                Xlsx(
                    false,
                    [
                        ["x"],
                        [1.5],
                        [],
                        ["#DIV/0!"],
                    ]
                )
            )
        );

    [Fact]
    public void The_first_sheet_with_numbers_is_the_default()
    {
        byte[] workbook = Xlsx(
            false,
            [
                ["Notes"],
            ],
            [
                ["x"],
                [1.5],
            ],
            [
                ["x"],
                [2.5],
            ]
        );
        DataSet data = Read(workbook);
        Assert.Equal("1.5", Show(data));
        Assert.Contains("--sheet for another: 'Tab3' (3)", Assert.Single(data.Warnings));
        Assert.Equal("2.5", Show(Read(workbook, "--sheet tab3")));
        Assert.Equal("2.5", Show(Read(workbook, "--sheet 3")));
        Assert.Contains("'Tab1' (1), 'Tab2' (2), 'Tab3' (3)", Refusal(workbook, "--sheet 4"));
    }

    [Fact]
    public void Xls_is_read_with_its_dates_booleans_and_errors()
    {
        DataSet data = DataReader.Read(LivesPath, Stream.Null, Selection("--status failed"), default);
        Assert.Equal(("Dauer ü", "0.1 1.234 >20 >30"), (data.ColumnName, Show(data)));
        Assert.Contains("row 3, column 'x': '#DIV/0!'", Refusal(File.ReadAllBytes(LivesPath), "--sheet broken"));
        Assert.Contains("row 4, column 'date': '2020-01-05'", Refusal(File.ReadAllBytes(LivesPath), "--column date"));
    }

    [Fact]
    public void A_workbook_that_declares_a_huge_part_is_refused_unread()
    {
        byte[] workbook = Xlsx(
            false,
            [
                ["x"],
                [1.5],
            ]
        );
        int directoryEntry = workbook.AsSpan().LastIndexOf("PK\u0001\u0002"u8);
        BinaryPrimitives.WriteUInt32LittleEndian(workbook.AsSpan(directoryEntry + 24), 2_000_000_000);
        Assert.Contains("unpacks to more than the limit", Refusal(workbook));
    }

    [Fact]
    public void A_far_off_cell_is_refused_without_a_walk_to_it() =>
        Assert.Contains(
            "span 1,048,576 rows and 16,384 columns",
            Refusal(
                Xlsx(
                    false,
                    [
                        [new Raw(FarOff)],
                    ]
                )
            )
        );

    [Fact]
    public void A_workbook_cut_short_is_refused()
    {
        foreach (
            byte[] workbook in new[]
            {
                Xlsx(
                    false,
                    [
                        ["x"],
                        [1.5],
                    ]
                ),
                File.ReadAllBytes(LivesPath),
            }
        )
            Assert.Contains("damaged", Refusal(workbook[..(workbook.Length / 2)]));
    }

    [Fact]
    public void A_changed_digit_in_an_xlsx_is_refused()
    {
        byte[] workbook = Xlsx(
            false,
            [
                ["x"],
                [1.5],
                [22.25],
            ]
        );
        workbook[workbook.AsSpan().IndexOf("22.25"u8)] = (byte)'9';
        Assert.Contains("damaged", Refusal(workbook));
    }

    [Fact]
    public void A_changed_byte_in_an_xlsx_gives_the_same_values_or_a_refusal()
    {
        byte[] intact = Xlsx(
            false,
            [
                ["x"],
                [1.5],
                [22.25],
                [333.125],
            ]
        );
        Property.Check(Gen.Select(Gen.Int[4, intact.Length - 1], Gen.Byte), change =>
        {
            byte[] workbook = [.. intact];
            workbook[change.Item1] = change.Item2;
            Exception refusal = Record.Exception(() => Assert.Equal("1.5 22.25 333.125", Show(Read(workbook))));
            Assert.True(refusal is null or InputException, refusal?.ToString());
        });
    }

    private static byte[] Xlsx(bool strict, params object[][][] sheets)
    {
        string main = strict
            ? "http://purl.oclc.org/ooxml/spreadsheetml/main"
            : "http://schemas.openxmlformats.org/spreadsheetml/2006/main";
        string links = strict
            ? "http://purl.oclc.org/ooxml/officeDocument/relationships"
            : "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
        var bytes = new MemoryStream();
        using (var zip = new ZipArchive(bytes, ZipArchiveMode.Create))
        {
            void Add(string name, string xml)
            {
                using var writer = new StreamWriter(zip.CreateEntry(name, CompressionLevel.NoCompression).Open());
                writer.Write(xml);
            }

            static string Each<T>(T[] items, Func<T, int, string> xml) =>
                string.Concat(items.Select((item, i) => xml(item, i + 1)));
            static string Links(string xml) =>
                "<Relationships xmlns='http://schemas.openxmlformats.org/package/2006/relationships'>"
                + $"{xml}</Relationships>";
            Add("_rels/.rels", Links($"<Relationship Id='r' Type='{links}/officeDocument' Target='xl/workbook.xml'/>"));
            Add(
                "xl/workbook.xml",
                $"<workbook xmlns='{main}' xmlns:r='{links}'><sheets>"
                    + Each(sheets, (_, i) => $"<sheet name='Tab{i}' sheetId='{i}' r:id='r{i}'/>")
                    + "</sheets></workbook>"
            );
            Add(
                "xl/_rels/workbook.xml.rels",
                Links(
                    Each(sheets, (_, i) =>
                        $"<Relationship Id='r{i}' Type='{links}/worksheet' Target='worksheets/sheet{i}.xml'/>"
                    )
                )
            );
            for (int i = 0; i < sheets.Length; i++)
            {
                string rows = Each(sheets[i], (row, r) =>
                    $"<row r='{r}'>{Each(row, (cell, c) => Cell($"{(char)('@' + c)}{r}", cell))}</row>"
                );
                Add(
                    $"xl/worksheets/sheet{i + 1}.xml",
                    $"<worksheet xmlns='{main}'><sheetData>{rows}</sheetData></worksheet>"
                );
            }
        }

        return bytes.ToArray();
    }

    private static string Cell(string place, object value) =>
        value switch
        {
            Raw raw => raw.Xml,
            string text when text.StartsWith('#') => $"<c r='{place}' t='e'><v>{text}</v></c>",
            string text => $"<c r='{place}' t='inlineStr'><is><t>{SecurityElement.Escape(text)}</t></is></c>",
            _ => FormattableString.Invariant($"<c r='{place}'><v>{value}</v></c>"),
        };

    private sealed record Raw(string Xml);
}
