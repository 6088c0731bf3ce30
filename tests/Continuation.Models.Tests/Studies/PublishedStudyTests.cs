using Studies;

namespace Continuation.Models.Tests.Studies;

// Among hundreds of figures one lies three standard errors out by chance, so the tests allow four.
public class PublishedStudyTests
{
    private const double Far = 4;

    private readonly Experiment experiment = new(seed: 1);

    [Fact]
    public void Komoris_rates_reproduce() => Assert.All(Checked(KomoriStudy.Run(experiment, 250)), AssertAgrees);

    [Fact]
    public void Yangs_errors_reproduce_and_the_ratios_of_his_third_table_do_not()
    {
        IReadOnlyList<Table> tables = YangStudy.Run(experiment, 10_000);
        Assert.All(tables.Take(2), AssertAgrees);
        Assert.Equal(
            [7.5881, 6.6921],
            tables[2].Rows[0].Figures[..2].Select(figure => Math.Round(figure.Measured.Value, 4))
        );
        Assert.NotEmpty(tables[2].Distances);
        Assert.All(tables[2].Distances, distance => Assert.Equal(double.PositiveInfinity, distance));
    }

    [Fact]
    public void Harter_and_Moores_moments_reproduce_without_censoring_below_and_otherwise_without_its_term()
    {
        IReadOnlyList<Table> tables = Checked(HarterMooreStudy.Run(experiment, 200));
        Figure[] printed =
        [
            .. tables[0].Rows.SelectMany(row => row.Figures[..4]).Where(figure => figure.Printed is not null),
        ];
        Assert.True(printed.Length >= 24, $"only {printed.Length} figures were compared");
        Assert.All(printed, figure => Assert.InRange(figure.Distance(500), 0, Far));
        Assert.InRange(tables[0].Rows.Single(row => row.Label == "mean σ").Figures[5].Distance(500), 10, 100);
        AssertAgrees(tables[2]);
    }

    [Fact]
    public void Profile_intervals_of_fifty_values_cover_about_as_often_as_they_claim()
    {
        Table table = Checked(CoverageStudy.Run(experiment, 200))[0];
        Assert.All(table.Rows, row =>
            Assert.Equal(1, row.Figures[0].Measured.Value + row.Figures[2..5].Sum(f => f.Measured.Value), 1e-12)
        );
        var ofFifty = table.Rows.FindAll(row => row.Label.EndsWith("50", StringComparison.Ordinal));
        Assert.True(ofFifty.Count >= 2, $"only {ofFifty.Count} rows were compared");
        Assert.All(ofFifty, row =>
            Assert.Equal(0.95, row.Figures[0].Measured.Value, Far * Math.Sqrt(0.95 * 0.05 / 200))
        );
    }

    [Fact]
    public void The_studies_of_simulated_limits_give_every_sample_an_interval()
    {
        Table[] tables =
        [
            .. Checked(CoverageStudy.RunCalibrated(experiment, 2)),
            .. Checked(CoverageStudy.RunBootstrap(experiment, 2)),
        ];
        Assert.All(tables, table =>
            Assert.Equal(new double[6], table.Rows.Select(row => row.Figures[4].Measured.Value))
        );
    }

    [Fact]
    public void A_distance_counts_both_errors_and_forgives_rounding()
    {
        Assert.Equal(0, new Figure(new(0.554, 0.003), 0.04, ".55").Distance(100));
        Assert.Equal(3, new Figure(new(0.57, 0.003), 0.04, ".55").Distance(100), 1e-12);
    }

    private static void AssertAgrees(Table table) => Assert.True(table.Distances.Max() <= Far, table.ToString());

    private IReadOnlyList<Table> Checked(IReadOnlyList<Table> tables)
    {
        Assert.Empty(experiment.Failures);
        Assert.NotEmpty(tables);
        return tables;
    }
}
