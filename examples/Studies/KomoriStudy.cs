using Continuation.Likelihood;
using Continuation.Models;
using Continuation.Models.Simulation;

namespace Studies;

/// <summary>
/// How often the three-parameter lognormal has a maximum: Komori and Hirose (2004), and Komori (2010).
/// </summary>
public static class KomoriStudy
{
    private static readonly int[] Sizes = [10, 15, 20];

    // λ, then for n = 10, 15 and 20: Tables III, IV and V of 2004, and Table 2 of 2010.
    private static readonly string[] Printed =
    [
        "0.01   .98 1.00 1.00   .49  .51  .51   .98 1.00 1.00      ?     ?     ?",
        "0.25   .97 1.00 1.00   .72  .79  .85   .96 1.00 1.00   .978 1.000 1.000",
        "0.5    .96 1.00 1.00   .85  .93  .98   .94  .99 1.00   .961 1.000 1.000",
        "0.75   .91 1.00 1.00   .94  .99 1.00   .87  .97  .99   .909  .997 1.000",
        "1      .83  .98 1.00   .97 1.00 1.00   .74  .85  .91   .826  .980 1.000",
        "1.25   .71  .96 1.00   .99 1.00 1.00   .58  .67  .69   .707  .944  .996",
        "1.5    .56  .87  .98   .98 1.00 1.00   .42  .42  .39   .543  .857  .983",
        "1.75   .40  .73  .93   .99 1.00 1.00   .27  .24  .18   .393  .710  .922",
        "2      .28  .54  .80   .99 1.00 1.00   .17  .13  .08   .259  .519  .800",
    ];

    public static IReadOnlyList<Table> Run(Experiment experiment, int replicates)
    {
        static Table Make(string title) =>
            new(title, ["λ", .. Sizes.Select(n => $"n = {n}")], Decimals: 3, PrintedReplicates: 1000);
        Table[] tables =
        [
            Make("Komori and Hirose, Table III: a maximum exists"),
            Make("Komori and Hirose, Table IV: its λ is positive, given that it exists"),
            Make("Komori and Hirose, Table V: Newton's method finds a maximum"),
            Make("Komori, Table 2: a maximum exists"),
        ];
        foreach (string?[] row in Printed.Select(Figure.Read))
        {
            Distribution population = Distributions.Lognormal3.Create(0, 1, Figure.Parse(row[0]));
            (double? Shape, bool Newton)[][] runs = [.. Sizes.Select(n => experiment.Repeat(replicates, random =>
                    {
                        Sample sample = Simulator.Draw(population, n, random);

                        // The papers count any local maximum, even one that is lower than the normal's.
                        FitResult fit = experiment.Checked(Distributions.Lognormal3.Fit(sample));
                        return (
                            fit.Candidates is [var highest, ..] ? highest.Parameters["shape"] : (double?)null,
                            NewtonProfile.FindsMaximum(sample)
                        );
                    }))];
            void Add(int table, Func<(double? Shape, bool Newton), bool?> happened) =>
                tables[table]
                    .Rows.Add(
                        (
                            row[0]!,
                            [
                                .. runs.Select(
                                    (run, i) =>
                                        Figure.Share(run.Select(happened).OfType<bool>(), row[1 + (3 * table) + i])
                                ),
                            ]
                        )
                    );
            Add(0, result => result.Shape is not null);
            Add(1, result => result.Shape is { } shape ? shape > 0 : null);
            Add(2, result => result.Newton);
            if (row[^1] is not null)
                Add(3, result => result.Shape is not null);
        }

        return tables;
    }
}
