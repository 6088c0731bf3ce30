using System.Globalization;
using Studies;

CultureInfo.DefaultThreadCurrentCulture = CultureInfo.CurrentCulture = CultureInfo.InvariantCulture;
Dictionary<string, Func<Experiment, IEnumerable<Table>>> studies = new()
{
    ["komori"] = experiment => KomoriStudy.Run(experiment, replicates: 4000),
    ["harter-moore"] = experiment => HarterMooreStudy.Run(experiment, replicates: 2000),
    ["yang"] = experiment => YangStudy.Run(experiment, replicates: 40_000),
    ["coverage"] = experiment => CoverageStudy.Run(experiment, replicates: 4000),
    ["calibrated"] = experiment => CoverageStudy.RunCalibrated(experiment, replicates: 4000),
    ["bootstrap"] = experiment => CoverageStudy.RunBootstrap(experiment, replicates: 1000),
};
if (Array.Find(args, name => !studies.ContainsKey(name)) is { } unknown)
{
    Console.Error.WriteLine(
        $"There is no study '{unknown}'. Name any of {string.Join(", ", studies.Keys)}, or none to run all."
    );
    return 2;
}

int failures = 0;
foreach (string name in args.Length > 0 ? args : [.. studies.Keys])
{
    var experiment = new Experiment(seed: 1966);
    foreach (Table table in studies[name](experiment))
        Console.WriteLine(table);
    foreach (string failure in experiment.Failures)
        Console.Error.WriteLine(failure);
    failures += experiment.Failures.Count;
}

return failures == 0 ? 0 : 1;
