namespace Continuation.Runner.Input;

/// <summary>
/// Reads observations from delimited text or an Excel workbook, told apart by their content and not by their name.
/// </summary>
public static class DataReader
{
    private const int HeadBytes = 1 << 15;

    // Enough of the start to tell text from binary, HTML or JSON.
    private const int SniffedCharacters = 4096;

    // A stray control character is only a bad cell. One character in nine of random bytes is one, so text may have a
    // few, and one more in this many characters.
    private const int StrayControls = 2;
    private const int CharactersPerControl = 32;

    /// <inheritdoc cref="Read(string, Stream, DataSelection, IGroupListener?, CancellationToken)"/>
    public static DataSet Read(
        string path,
        Stream standardInput,
        DataSelection selection,
        CancellationToken cancellation
    ) => Read(path, standardInput, selection, null, cancellation);

    /// <summary>
    /// Reads the file at <paramref name="path"/>, or <paramref name="standardInput"/> if that is "-".
    /// </summary>
    /// <exception cref="InputException">The data cannot be read, or can be read in more than one way.</exception>
    /// <exception cref="OperationCanceledException"><paramref name="cancellation"/> was signalled.</exception>
    public static DataSet Read(
        string path,
        Stream standardInput,
        DataSelection selection,
        IGroupListener? listener,
        CancellationToken cancellation
    )
    {
        ArgumentNullException.ThrowIfNull(path);
        ArgumentNullException.ThrowIfNull(standardInput);
        ArgumentNullException.ThrowIfNull(selection);
        ColumnChoice.Check(selection);
        DecimalMarks mark = NumberReader.ParseFlag(selection.Decimal);
        string source = path == "-" ? "standard input" : path;
        var report = new InputMessages(source);
        try
        {
            using FileStream? file = path == "-" ? null : Open(path, report);
            Stream stream = file ?? standardInput;
            byte[] head = new byte[HeadBytes];
            int length = ReadHead(stream, head, file is null ? cancellation : default);
            using WorkbookRows? workbook = IsWorkbook(head)
                ? new(stream, head.AsSpan(0, length), selection.Sheet, report, cancellation)
                : null;
            TextRows? text = workbook is null ? OpenText(stream, head, length, selection, report) : null;

            var table = new Table((IRowSource?)text ?? workbook!, text?.Delimiter, selection, report, cancellation);
            var columns = new ColumnChoice(table, selection, report);
            var numbers = new NumberReader(table.Rows, columns.Numeric, mark, table.Delimiter, report);
            var collector = new GroupCollector(
                table,
                columns,
                new ObservationReader(table, columns, numbers, report),
                report,
                listener
            );
            return new DataSet(source, columns.Name, report.Notes, report.Warnings, collector.Collect());
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException)
        {
            throw report.Error(
                e switch
                {
                    FileNotFoundException or DirectoryNotFoundException => "there is no such file.",
                    UnauthorizedAccessException when Directory.Exists(path) => "this is a directory, not a file.",
                    UnauthorizedAccessException => "you have no permission to read it.",
                    _ => $"it cannot be read: {InputMessages.Visible(e.Message)}",
                },
                e
            );
        }
    }

    // Shared for writing, because Excel keeps the file open while the user looks at it.
    private static FileStream Open(string path, InputMessages report) =>
        string.IsNullOrWhiteSpace(path)
            ? throw new InputException("The file name is empty. Give a file, or - for standard input.")
        : path.Contains('\0') ? throw report.Error("this is not a file name.")
        : new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete, bufferSize: 0);

    // A terminal may never send anything, and a read that waits for it takes no token.
    private static int ReadHead(Stream stream, byte[] head, CancellationToken cancellation)
    {
        int Read() => stream.ReadAtLeast(head, head.Length, throwOnEndOfStream: false);
        cancellation.ThrowIfCancellationRequested();
        return cancellation.CanBeCanceled
            ? Task.Run(Read, cancellation).WaitAsync(cancellation).GetAwaiter().GetResult()
            : Read();
    }

    private static bool IsWorkbook(byte[] head) =>
        head is [(byte)'P', (byte)'K', 3, 4, ..] or [0xD0, 0xCF, 0x11, 0xE0, ..];

    private static TextRows OpenText(
        Stream stream,
        byte[] head,
        int length,
        DataSelection selection,
        InputMessages report
    )
    {
        if (head is [0x1F, 0x8B, ..])
            throw report.Error(
                "it is compressed with gzip. Unpack it, or pipe it in with zcat and give - as the file."
            );
        var text = new TextRows(new TextDecoder(stream, head, length, selection.Encoding, report), report);
        ReadOnlySpan<char> start = Cell.Trim(text.Head[..Math.Min(text.Head.Length, SniffedCharacters)]);
        if (IsBinary(start))
            throw report.Error("it is a binary file, not text or an Excel workbook. If it is text, give --encoding.");
        if (
            start
            is ['<', '?' or '!' or 'h' or 'H' or 't' or 'T', _, _, _, ..]
                or ['{' or '[', '"' or '{' or '\r' or '\n', ..]
        )
            throw report.Error("it is HTML, XML or JSON, not a table. Save the data as CSV or xlsx.");
        if (selection.Sheet is not null)
            throw report.Error("it is text, which has no sheets. Leave out --sheet.");
        text.Delimiter = DelimiterChoice.Choose(text, selection, report);
        return text;
    }

    private static bool IsBinary(ReadOnlySpan<char> text)
    {
        int controls = 0;
        foreach (char c in text)
            controls += c is < '\t' or (> '\r' and < ' ' and not '\u001B') ? 1 : 0;
        return controls > StrayControls + (text.Length / CharactersPerControl);
    }
}
