using System.Buffers;
using Continuation.Differentiation;
using Continuation.LinearAlgebra;

namespace Continuation.Paths;

/// <summary>A curve of recorded equations, whose sparsity chooses the solver.</summary>
internal sealed class FormulaCurve : Curve
{
    private readonly SystemFormula formula;
    private readonly (int Lower, int Upper)? band;

    // Where each of the formula's non-zeros goes in the solver's layout.
    private readonly int[] places;

    public FormulaCurve(SystemFormula formula, IReadOnlyList<string>? names)
    {
        (this.formula, UnknownNames) = (formula, names);
        ReadOnlySpan<int> rows = formula.Rows,
            columns = formula.Columns;
        int lower = 0,
            upper = 0;
        for (int k = 0; k < rows.Length; k++)
        {
            if (columns[k] < Unknowns - 1)
                (lower, upper) = (Math.Max(lower, rows[k] - columns[k]), Math.Max(upper, columns[k] - rows[k]));
        }

        band = 3 * (lower + upper + 2) <= Unknowns ? (lower, upper) : null;
        var banded = CreateSolver() as BandedSolver;
        places = new int[rows.Length];
        for (int k = 0; k < places.Length; k++)
            places[k] = banded?.IndexOf(rows[k], columns[k]) ?? (rows[k] * Unknowns) + columns[k];
    }

    public override int Unknowns => formula.Unknowns;

    public override IReadOnlyList<string>? UnknownNames { get; }

    public override IAugmentedSolver CreateSolver() =>
        band is (int lower, int upper) ? new BandedSolver(Unknowns, lower, upper) : base.CreateSolver();

    public override bool TryEvaluate(ReadOnlySpan<double> point, Span<double> residuals, Span<double> jacobian)
    {
        double[] buffer = ArrayPool<double>.Shared.Rent(places.Length + formula.WorkspaceLength);
        formula.Evaluate(point, residuals, buffer.AsSpan(0, places.Length), buffer.AsSpan(places.Length));
        jacobian.Clear();
        for (int k = 0; k < places.Length; k++)
            jacobian[places[k]] = buffer[k];
        ArrayPool<double>.Shared.Return(buffer);
        return true;
    }
}
