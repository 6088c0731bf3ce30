using System.Text;
using static System.FormattableString;

namespace Studies;

/// <summary>A table of figures, which prints as Markdown.</summary>
/// <param name="Title">Whose table it is and what it shows.</param>
/// <param name="Headings">The heading of the rows' labels, then those of the figures.</param>
/// <param name="Decimals">The decimals to show.</param>
/// <param name="PrintedReplicates">The number of samples behind each of the paper's figures.</param>
public sealed record Table(string Title, IReadOnlyList<string> Headings, int Decimals, int PrintedReplicates = 1)
{
    private const double Far = 3;

    public List<(string Label, Figure[] Figures)> Rows { get; } = [];

    /// <summary>How far each printed figure is from the measured one, in standard errors.</summary>
    public IEnumerable<double> Distances =>
        Rows.SelectMany(row => row.Figures)
            .Where(figure => figure.Printed is not null)
            .Select(figure => figure.Distance(PrintedReplicates));

    public override string ToString()
    {
        var text = new StringBuilder().AppendLine("## " + Title).AppendLine();
        void AddRow(IEnumerable<string> cells) => text.Append("| ").AppendJoin(" | ", cells).AppendLine(" |");
        AddRow(Headings);
        AddRow(Headings.Select(_ => "---"));
        foreach ((string label, Figure[] figures) in Rows)
            AddRow(figures.Select(Show).Prepend(label));
        if (Distances.ToArray() is [_, ..] distances)
        {
            text.AppendLine()
                .AppendLine(
                    Invariant(
                        $"{distances.Count(d => d <= Far)} of {distances.Length} printed figures (in brackets) agree "
                    ) + Invariant($"within rounding and {Far} standard errors. Any other is marked with !.")
                );
        }

        return text.ToString();
    }

    private string Show(Figure figure)
    {
        string Digits(double value) =>
            value.ToString("F" + Decimals, System.Globalization.CultureInfo.InvariantCulture);
        string measured =
            Digits(figure.Measured.Value) + (figure.Measured.Error > 0 ? " ± " + Digits(figure.Measured.Error) : "");
        return figure.Printed is null
            ? measured
            : $"{measured} ({figure.Printed}){(figure.Distance(PrintedReplicates) > Far ? " !" : "")}";
    }
}
