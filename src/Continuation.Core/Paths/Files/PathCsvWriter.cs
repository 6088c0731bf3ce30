namespace Continuation.Paths;

/// <summary>Writes paths as one table, with a column for every coordinate that any of them has.</summary>
internal static class PathCsvWriter
{
    public static void Write(TextWriter writer, IReadOnlyList<Stage> stages)
    {
        var keys = new CoordinateKeys();
        var columns = new OrderedDictionary<string, int>();
        foreach (
            string key in stages
                .SelectMany(stage => Rows(stage.Path))
                .Select(row => keys.Of(row.Point))
                .Distinct()
                .SelectMany(k => k)
        )
            columns.TryAdd(key, columns.Count);
        var csv = new CsvWriter(text => writer.Write(text));
        foreach (string heading in (string[])["stage", "event", "eventName", CoordinateKeys.ArcLength, .. columns.Keys])
            csv.Text(heading);
        csv.EndRow();
        double?[] cells = new double?[columns.Count];
        foreach (Stage stage in stages)
        {
            foreach ((PathPoint point, PathEvent? found) in Rows(stage.Path))
            {
                Array.Clear(cells);
                string[] names = keys.Of(point);
                for (int i = 0; i < names.Length; i++)
                    cells[columns[names[i]]] = point[i];
                csv.Text(stage.Name);
                csv.Text(found is null ? "" : PathFile.NameOf(found.Kind));
                csv.Text(found?.Name ?? "");
                csv.Number(point.ArcLength);
                Array.ForEach(cells, csv.Number);
                csv.EndRow();
            }
        }
    }

    // A point comes once for each of its events. Events that are not among the points come last.
    private static IEnumerable<PathStep> Rows(TracedPath path)
    {
        ILookup<PathPoint, PathEvent> events = path.Events.ToLookup(found => found.Point);
        return path
            .Points.Union(path.Events.Select(found => found.Point))
            .SelectMany(point => events[point].DefaultIfEmpty().Select(found => new PathStep(point, found)));
    }
}
