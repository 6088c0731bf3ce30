using System.Runtime.CompilerServices;

namespace Continuation.Differentiation;

/// <summary>What one row adds to a sum.</summary>
/// <param name="columns">The row's data.</param>
/// <param name="variables">The numbers that the sum is differentiated by.</param>
/// <param name="constants">Numbers that may change between evaluations but are not differentiated by.</param>
public delegate Real SumTerm(ReadOnlySpan<Real> columns, ReadOnlySpan<Real> variables, ReadOnlySpan<Real> constants);

/// <summary>
/// A weighted sum over rows of data, compiled with its exact gradient and Hessian. Immutable and thread-safe.
/// </summary>
public sealed class SumFormula
{
    private readonly int columnCount;
    private readonly int variableCount;
    private readonly int constantCount;
    private readonly ScalarProgram scalarProgram;
    private readonly RowProgram rowProgram;

    // The slots of the value, the gradient and the Hessian, in that order.
    private readonly int[] outputs;

    internal SumFormula(int columns, int variables, int constants, SumTerm term)
    {
        (columnCount, variableCount, constantCount) = (columns, variables, constants);
        var graph = new Graph();
        Real[] variableInputs = graph.Inputs(variables, Dependence.Variable);
        Real[] constantInputs = graph.Inputs(constants, Dependence.None);
        Real[] columnInputs = graph.Inputs(columns, Dependence.Row);
        int[] nodes =
        [
            .. Differentiate(graph, term(columnInputs, variableInputs, constantInputs), variables)
                .Select(graph.IndexOf),
        ];
        int[] uses = graph.CountUses(nodes);
        scalarProgram = new ScalarProgram(graph, uses, variables + constants + columns, out int[] slots);
        rowProgram = RowCompiler.Compile(graph, uses, slots, columnInputs);
        outputs = [.. nodes.Select(node => slots[node])];
    }

    /// <summary>Runs <paramref name="term"/> once to record it, then differentiates and compiles it.</summary>
    /// <param name="columns">The number of data columns, at least 1.</param>
    /// <param name="variables">The number of variables, which may be 0.</param>
    /// <param name="constants">The number of constants.</param>
    /// <param name="term">What one row adds to the sum.</param>
    public static SumFormula Record(int columns, int variables, int constants, SumTerm term)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(columns, 1);
        ArgumentOutOfRangeException.ThrowIfNegative(variables);
        ArgumentOutOfRangeException.ThrowIfNegative(constants);
        ArgumentNullException.ThrowIfNull(term);
        return new SumFormula(columns, variables, constants, term);
    }

    /// <summary>
    /// Adds Σ weightᵢ·term(rowᵢ) and its derivatives to the last three arguments. Outside the term's domain the value
    /// becomes NaN or infinite. Nothing is allocated once a thread has its working memory.
    /// </summary>
    /// <param name="firstColumn">The first value of each row.</param>
    /// <param name="secondColumn">The second value of each row; ignored by a formula of one column.</param>
    /// <param name="weights">The weight of each row. A weight of 0 does not hide an infinite or NaN term.</param>
    /// <param name="variables">The values of the variables.</param>
    /// <param name="constants">The values of the constants.</param>
    /// <param name="value">The sum.</param>
    /// <param name="gradient">The first derivatives by the variables.</param>
    /// <param name="hessian">The second derivatives, as a full symmetric matrix in row-major order.</param>
    /// <exception cref="InvalidOperationException">The formula has more than two columns.</exception>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Accumulate(
        ReadOnlySpan<double> firstColumn,
        ReadOnlySpan<double> secondColumn,
        ReadOnlySpan<double> weights,
        ReadOnlySpan<double> variables,
        ReadOnlySpan<double> constants,
        ref double value,
        Span<double> gradient,
        Span<double> hessian
    )
    {
        if (columnCount > 2)
            throw new InvalidOperationException("A formula of more than two columns takes them as a list.");
        if (columnCount == 2)
            SpanLength.Require(secondColumn, firstColumn.Length);
        SpanLength.Require(weights, firstColumn.Length);
        Add(new ColumnPair(firstColumn, secondColumn), weights, variables, constants, ref value, gradient, hessian);
    }

    /// <summary>Adds Σ weightᵢ·term(rowᵢ) and its derivatives, for any number of columns.</summary>
    /// <param name="columns">The data, each column with one value for each weight.</param>
    /// <param name="weights">The weight of each row. A weight of 0 does not hide an infinite or NaN term.</param>
    /// <param name="variables">The values of the variables.</param>
    /// <param name="constants">The values of the constants.</param>
    /// <param name="value">The sum. Outside the term's domain it becomes NaN or infinite.</param>
    /// <param name="gradient">The first derivatives by the variables.</param>
    /// <param name="hessian">The second derivatives, as a full symmetric matrix in row-major order.</param>
    public void Accumulate(
        ReadOnlySpan<ReadOnlyMemory<double>> columns,
        ReadOnlySpan<double> weights,
        ReadOnlySpan<double> variables,
        ReadOnlySpan<double> constants,
        ref double value,
        Span<double> gradient,
        Span<double> hessian
    )
    {
        if (columns.Length != columnCount)
            throw new ArgumentException($"Expected {columnCount} columns but got {columns.Length}.", nameof(columns));
        foreach (ReadOnlyMemory<double> column in columns)
            SpanLength.Require(column.Span, weights.Length, nameof(columns));
        Add(new ColumnList(columns), weights, variables, constants, ref value, gradient, hessian);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Add<TColumns>(
        TColumns columns,
        ReadOnlySpan<double> weights,
        ReadOnlySpan<double> variables,
        ReadOnlySpan<double> constants,
        ref double value,
        Span<double> gradient,
        Span<double> hessian
    )
        where TColumns : IColumns, allows ref struct
    {
        SpanLength.Require(variables, variableCount);
        SpanLength.Require(constants, constantCount);
        SpanLength.Require(gradient, variableCount);
        SpanLength.Require(hessian, variableCount * variableCount);
        if (weights.IsEmpty)
            return;

        Span<double> registers = Scratch.Take(rowProgram.Length + scalarProgram.SlotCount);
        Span<double> scalars = registers[rowProgram.Length..];
        variables.CopyTo(scalars);
        constants.CopyTo(scalars[variableCount..]);
        scalarProgram.Start(scalars);
        rowProgram.Run(columns, weights, scalars, registers);
        scalarProgram.Finish(scalars);

        value += scalars[outputs[0]];
        for (int i = 0; i < gradient.Length; i++)
            gradient[i] += scalars[outputs[1 + i]];
        for (int i = 0; i < hessian.Length; i++)
            hessian[i] += scalars[outputs[1 + variableCount + i]];
    }

    private static Real[] Differentiate(Graph graph, Real term, int variables)
    {
        var results = new Real[checked(1 + variables + (variables * variables))];

        // The term's addends stay together: Σx − n·location would lose the digits that Σ(x − location) keeps.
        results[0] = graph.Sum(term);
        Span<Real> hessian = results.AsSpan(1 + variables);
        foreach (
            ReverseSweep.Entry entry in new ReverseSweep(graph, secondOrder: true).Run(
                term,
                term.IsPerRow ? 1 : graph.Sum(1)
            )
        )
        {
            results[1 + entry.Index] = entry.Slope.Product;
            foreach ((int other, Factored curvature) in entry.Curvatures)
                hessian[(entry.Index * variables) + other] = hessian[(other * variables) + entry.Index] =
                    curvature.Product;
        }

        return results;
    }
}
