namespace Continuation.Differentiation;

/// <summary>A system of equations, residuals(unknowns) = 0.</summary>
/// <param name="unknowns">The point.</param>
/// <param name="residuals">Receives one residual for each equation. They start as 0.</param>
public delegate void Equations(ReadOnlySpan<Real> unknowns, Span<Real> residuals);

/// <summary>A system of equations compiled with its exact sparse Jacobian. Immutable and thread-safe.</summary>
public sealed class SystemFormula
{
    private readonly int[] rows;
    private readonly int[] columns;
    private readonly ScalarProgram program;

    // The slots of the residuals, then those of the non-zeros.
    private readonly int[] outputs;

    private SystemFormula(int unknowns, int equations, Equations f)
    {
        (Unknowns, EquationCount) = (unknowns, equations);
        var graph = new Graph();
        var residuals = new Real[equations];
        f(graph.Inputs(unknowns, Dependence.Variable), residuals);

        List<int> nodes = [.. residuals.Select(graph.IndexOf)],
            rowList = [],
            columnList = [];
        var sweep = new ReverseSweep(graph, secondOrder: false);
        for (int row = 0; row < equations; row++)
        {
            foreach (ReverseSweep.Entry entry in sweep.Run(residuals[row], 1).Where(entry => !entry.Slope.IsZero))
            {
                rowList.Add(row);
                columnList.Add(entry.Index);
                nodes.Add(graph.IndexOf(entry.Slope.Product));
            }
        }

        (rows, columns) = ([.. rowList], [.. columnList]);
        program = new ScalarProgram(graph, graph.CountUses([.. nodes]), unknowns, out int[] slots);
        outputs = [.. nodes.Select(node => slots[node])];
    }

    /// <summary>The number of unknowns.</summary>
    public int Unknowns { get; }

    /// <summary>The number of equations.</summary>
    public int EquationCount { get; }

    /// <summary>
    /// The equation of each structural non-zero of the Jacobian. They are ordered by row, then by column.
    /// </summary>
    public ReadOnlySpan<int> Rows => rows;

    /// <summary>The unknown of each structural non-zero of the Jacobian.</summary>
    public ReadOnlySpan<int> Columns => columns;

    /// <summary>The length of the workspace that <see cref="Evaluate"/> needs.</summary>
    public int WorkspaceLength => program.SlotCount;

    /// <summary>Runs <paramref name="f"/> once to record it, then differentiates and compiles it.</summary>
    /// <param name="unknowns">The number of unknowns.</param>
    /// <param name="equations">The number of equations.</param>
    /// <param name="f">The equations.</param>
    public static SystemFormula Record(int unknowns, int equations, Equations f)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(unknowns);
        ArgumentOutOfRangeException.ThrowIfNegative(equations);
        ArgumentNullException.ThrowIfNull(f);
        return new SystemFormula(unknowns, equations, f);
    }

    /// <summary>
    /// Computes the residuals and the Jacobian, allocating nothing. Outside the domain they are NaN or infinite.
    /// </summary>
    /// <param name="point">The values of the unknowns.</param>
    /// <param name="residuals">Receives the residuals.</param>
    /// <param name="nonZeros">Receives the Jacobian's entries at <see cref="Rows"/> and <see cref="Columns"/>.</param>
    /// <param name="workspace">
    /// At least <see cref="WorkspaceLength"/> doubles, with any contents, that no other thread is using.
    /// </param>
    public void Evaluate(
        ReadOnlySpan<double> point,
        Span<double> residuals,
        Span<double> nonZeros,
        Span<double> workspace
    )
    {
        SpanLength.Require(point, Unknowns);
        SpanLength.Require(residuals, EquationCount);
        SpanLength.Require(nonZeros, rows.Length);
        SpanLength.RequireAtLeast(workspace, WorkspaceLength);
        point.CopyTo(workspace);
        program.Start(workspace);
        for (int i = 0; i < residuals.Length; i++)
            residuals[i] = workspace[outputs[i]];
        for (int i = 0; i < nonZeros.Length; i++)
            nonZeros[i] = workspace[outputs[residuals.Length + i]];
    }
}
