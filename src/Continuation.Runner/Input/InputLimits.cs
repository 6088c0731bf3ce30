namespace Continuation.Runner.Input;

/// <summary>
/// The sizes past which input is refused, and how far the readers look ahead. docs/input.md states them.
/// </summary>
internal static class InputLimits
{
    public const long Rows = 200_000_000;
    public const int Groups = 10_000_000;
    public const int Columns = 16_384;
    public const int RowCharacters = 16_000_000;
    public const int NumberCharacters = 400;
    public const long Count = 1_000_000_000_000;
    public const int WorkbookBytes = 256 << 20;
    public const long UnpackedWorkbookBytes = 1L << 30;
    public const int SheetRows = 1 << 20;
    public const long SheetCells = 100_000_000;

    /// <summary>The rows from which the delimiter, the header, the column and the decimal mark are chosen.</summary>
    public const int PreviewRows = 1000;

    /// <summary>The rows searched for a cell that says what "1,234" means.</summary>
    public const int LookaheadRows = 200_000;

    /// <summary>Looking ahead also stops at this many characters, so that wide rows do not fill the memory.</summary>
    public const int LookaheadCharacters = 8_000_000;
}
