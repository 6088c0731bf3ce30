namespace Continuation.Runner.Input;

/// <summary>Rows in the order of the file, blank ones included.</summary>
internal interface IRowSource
{
    /// <summary>Fills <paramref name="row"/> with the next row; false at the end.</summary>
    bool Read(Row row);
}
