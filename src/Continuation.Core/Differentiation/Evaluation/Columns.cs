namespace Continuation.Differentiation;

/// <summary>The data columns of a sum. Spans cannot be listed, so each way of passing them has a type.</summary>
internal interface IColumns
{
    ReadOnlySpan<double> this[int column] { get; }
}

internal readonly ref struct ColumnPair(ReadOnlySpan<double> first, ReadOnlySpan<double> second) : IColumns
{
    private readonly ReadOnlySpan<double> first = first;
    private readonly ReadOnlySpan<double> second = second;

    public ReadOnlySpan<double> this[int column] => column == 0 ? first : second;
}

internal readonly ref struct ColumnList(ReadOnlySpan<ReadOnlyMemory<double>> columns) : IColumns
{
    private readonly ReadOnlySpan<ReadOnlyMemory<double>> columns = columns;

    public ReadOnlySpan<double> this[int column] => columns[column].Span;
}
