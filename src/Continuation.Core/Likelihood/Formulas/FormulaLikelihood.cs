using Continuation.Differentiation;

namespace Continuation.Likelihood;

/// <summary>A recorded log-likelihood with its data. Each parameter has one working coordinate.</summary>
internal sealed class FormulaLikelihood
{
    // A part this long repays handing it to a thread.
    private const int RowsInPart = 8192;

    // Each part keeps a Hessian of its own, and all of them together at most this many doubles.
    private const int MostDoublesInParts = 1 << 23;

    public FormulaLikelihood(string name, IReadOnlyList<Parameter> parameters, DataRows rows, RowLogLikelihood term)
    {
        ArgumentException.ThrowIfNullOrWhiteSpace(name);
        Validate(parameters);
        Name = name;
        Rows = rows;
        Parameters = [.. parameters];
        Ranges = [.. parameters.Select(parameter => parameter.Ends)];
        int size = Ranges.Length;
        Sum = new SumFormula(rows.ColumnCount, size, 0, (row, coordinates, _) =>
        {
            var values = new Real[size];
            for (int i = 0; i < size; i++)
                values[i] = Ranges[i].ToValue(coordinates[i]);
            return term(row, values);
        });
        int parts = Math.Max(1, Math.Min(rows.Count / RowsInPart, MostDoublesInParts / (size * size)));
        Parts = [.. Enumerable.Range(0, parts).Select(part => rows.GetPart(part, parts))];

        // A formula written as a whole does not say how many observations it holds, but needs one for each parameter.
        Observations = Math.Max(size, rows.TotalWeight);
    }

    public string Name { get; }

    public IReadOnlyList<Parameter> Parameters { get; }

    public ParameterRange[] Ranges { get; }

    public DataRows Rows { get; }

    public SumFormula Sum { get; }

    /// <summary>The rows, in parts that do not depend on the number of threads.</summary>
    public DataRows.Block[] Parts { get; }

    public double Observations { get; }

    public double[] ToCoordinates(double[] values) => [.. values.Select((value, i) => Ranges[i].ToCoordinate(value))];

    private static void Validate(IReadOnlyList<Parameter> parameters)
    {
        ArgumentNullException.ThrowIfNull(parameters);
        if (parameters.Count == 0)
            throw new ArgumentException("There must be one parameter or more.", nameof(parameters));
        HashSet<string> names = [];
        foreach (Parameter parameter in parameters)
        {
            string? reason =
                string.IsNullOrWhiteSpace(parameter?.Name) ? "Every parameter needs a name."
                : parameter.Name is "t" or "logLikelihood" ? $"The name '{parameter.Name}' is taken: paths use it."
                : parameter.Kind == ParameterKind.Direction
                    ? $"{parameter.Name} is a direction, which is not estimated."
                : !names.Add(parameter.Name) ? $"Two parameters are named '{parameter.Name}'."
                : null;
            if (reason is not null)
                throw new ArgumentException(reason, nameof(parameters));
        }
    }
}
