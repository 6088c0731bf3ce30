using System.Globalization;
using System.IO.Compression;
using System.IO.Hashing;
using System.Text;
using ExcelDataReader;
using ExcelDataReader.Exceptions;

namespace Continuation.Runner.Input;

/// <summary>
/// The rows of one sheet of an Excel workbook. No other type names ExcelDataReader, so text files never load it.
/// </summary>
internal sealed class WorkbookRows : IRowSource, IDisposable
{
    // Small enough to stay off the large-object heap.
    private const int BlockBytes = 1 << 16;

    private static readonly CultureInfo Invariant = CultureInfo.InvariantCulture;

    private readonly IExcelDataReader reader;
    private readonly InputMessages report;
    private long rows;

    public WorkbookRows(
        Stream stream,
        ReadOnlySpan<byte> head,
        string? sheet,
        InputMessages report,
        CancellationToken cancellation
    )
    {
        this.report = report;
        MemoryStream bytes = Load(stream, head, cancellation);
        try
        {
            if (head[0] == 'P')
                CheckPackage(bytes);
            Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
            bytes.Position = 0;
            reader = ExcelReaderFactory.CreateReader(bytes);
            Choose(sheet);
        }
        catch (Exception e) when (IsDamage(e))
        {
            throw Damaged(e);
        }
    }

    // The library fills in every empty cell, so a single far-off one makes a small file a huge sheet.
    private bool IsTooLarge =>
        reader.RowCount > InputLimits.SheetRows
        || reader.FieldCount > InputLimits.Columns
        || (long)reader.RowCount * reader.FieldCount > InputLimits.SheetCells;

    public bool Read(Row row)
    {
        try
        {
            if (!reader.Read())
                return false;
            rows++;
            row.Start(rows, rows);
            Span<char> digits = stackalloc char[32];
            for (int column = 0; column < reader.FieldCount; column++)
            {
                object? value = reader.GetValue(column);
                if (
                    value is ISpanFormattable number and (double or int)
                    && number.TryFormat(digits, out int length, [], Invariant)
                )
                    row.Add(digits[..length], isStoredNumber: true);
                else
                    row.Add(Text(value, column), isStoredNumber: false);
            }

            return true;
        }
        catch (Exception e) when (IsDamage(e))
        {
            throw Damaged(e);
        }
    }

    public void Dispose() => reader.Dispose();

    // A damaged workbook makes the library throw nearly anything, from XmlException to IndexOutOfRangeException.
    private static bool IsDamage(Exception e) => e is not (InputException or OperationCanceledException);

    private InputException Damaged(Exception e) =>
        report.Error(
            e is InvalidPasswordException
                ? "the workbook has a password. Save a copy without one."
                : "it is damaged, or is not an Excel workbook. "
                    + "Open it in a spreadsheet program and save it again as xlsx or CSV.",
            e
        );

    private string Text(object? value, int column) =>
        value switch
        {
            null => reader.GetCellError(column) switch
            {
                null => "",
                CellError.NA => "#N/A",
                CellError.DIV0 => "#DIV/0!",
                CellError.NAME => "#NAME?",
                var error => $"#{error}!",
            },
            DateTime date => date.ToString(date.TimeOfDay == default ? "yyyy-MM-dd" : "yyyy-MM-dd HH:mm:ss", Invariant),
            _ => Convert.ToString(value, Invariant) ?? "",
        };

    // Both formats need to seek, which a pipe cannot.
    private CancellableStream Load(Stream stream, ReadOnlySpan<byte> head, CancellationToken cancellation)
    {
        var bytes = new CancellableStream(cancellation);
        bytes.Write(head);
        byte[] block = new byte[BlockBytes];
        for (int read; (read = stream.Read(block)) > 0; bytes.Write(block, 0, read))
        {
            cancellation.ThrowIfCancellationRequested();
            if ((stream.CanSeek ? stream.Length : bytes.Length + read) > InputLimits.WorkbookBytes)
                throw report.Error(
                    $"the workbook is larger than the limit of {InputLimits.WorkbookBytes >> 20} MB. "
                        + "Save the data as CSV."
                );
        }

        return bytes;
    }

    // ZipArchive unpacks no more than an entry declares, so the declared sizes bound the work.
    private void CheckPackage(MemoryStream bytes)
    {
        using var package = new ZipArchive(bytes, ZipArchiveMode.Read, leaveOpen: true);
        if (package.Entries.Sum(entry => (double)entry.Length) > InputLimits.UnpackedWorkbookBytes)
            throw report.Error(
                $"the workbook unpacks to more than the limit of {InputLimits.UnpackedWorkbookBytes >> 30} GB. "
                    + "Save it as CSV."
            );
        if (!package.Entries.Any(entry => entry.FullName.Contains("workbook.", StringComparison.OrdinalIgnoreCase)))
            throw report.Error(
                "it is a zip archive or a document, but not an Excel workbook. Unpack it, or save it as xlsx or CSV."
            );

        // Nothing else checks the sums, and a changed digit is still valid XML.
        foreach (ZipArchiveEntry entry in package.Entries)
        {
            using Stream part = entry.Open();
            var sum = new Crc32();
            sum.Append(part);
            if (sum.GetCurrentHashAsUInt32() != entry.Crc32)
                throw new InvalidDataException($"The checksum of {entry.FullName} is wrong.");
        }
    }

    private void Choose(string? sheet)
    {
        List<string> names = [];
        List<int> withNumbers = [];
        do
        {
            if (sheet is null && reader.VisibleState is null or "visible" && (IsTooLarge || HasNumber()))
                withNumbers.Add(names.Count);
            names.Add(reader.Name ?? "");
        } while (reader.NextResult());

        int chosen = sheet is null
            ? withNumbers.FirstOrDefault()
            : names.FindIndex(name => name.Trim().Equals(sheet.Trim(), StringComparison.OrdinalIgnoreCase));
        string List(IEnumerable<int> sheets) =>
            InputMessages.List(sheets.Select(index => $"{InputMessages.Quote(names[index])} ({index + 1})"));
        if (chosen < 0)
        {
            chosen =
                Table.Position(sheet) is int position && position >= 1 && position <= names.Count
                    ? position - 1
                    : throw report.Error(
                        $"there is no sheet {InputMessages.Quote(sheet)} for --sheet. "
                            + $"The sheets are {List(Enumerable.Range(0, names.Count))}."
                    );
        }

        if (withNumbers.Count > 1)
            report.Warnings.Add(
                $"Used sheet {InputMessages.Quote(names[chosen])}. Give --sheet for another: "
                    + $"{List(withNumbers.Skip(1))}."
            );
        else if (sheet is null && names.Count > 1)
            report.Notes.Add($"Used sheet {InputMessages.Quote(names[chosen])}.");
        report.Place += $", sheet {InputMessages.Quote(names[chosen])}";
        reader.Reset();
        for (int i = 0; i < chosen; i++)
            reader.NextResult();
        if (IsTooLarge)
        {
            throw report.Error(
                $"its cells span {InputMessages.Counted(reader.RowCount, "row")} and "
                    + $"{InputMessages.Counted(reader.FieldCount, "column")}; the limits "
                    + $"are Excel's own and {InputMessages.Counted(InputLimits.SheetCells, "cell")}. "
                    + "Delete far-off cells, or copy the data to a new sheet."
            );
        }
    }

    private bool HasNumber()
    {
        for (int row = 0; row < InputLimits.PreviewRows && reader.Read(); row++)
        {
            for (int column = 0; column < reader.FieldCount; column++)
            {
                if (Cell.Kind(Cell.Trim(Text(reader.GetValue(column), column))) == CellKind.Number)
                    return true;
            }
        }

        return false;
    }

    /// <summary>
    /// The library scans a whole sheet in one call. Its reads are the only place where that can be stopped.
    /// </summary>
    private sealed class CancellableStream(CancellationToken cancellation) : MemoryStream
    {
        public override int Read(byte[] buffer, int offset, int count)
        {
            cancellation.ThrowIfCancellationRequested();
            return base.Read(buffer, offset, count);
        }
    }
}
