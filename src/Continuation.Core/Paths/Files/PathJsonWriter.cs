using System.Text.Json;

namespace Continuation.Paths;

/// <summary>Writes the path file format.</summary>
internal sealed class PathJsonWriter(Utf8JsonWriter json)
{
    public const int Format = 1;

    private const int BufferSize = 1 << 16;

    private readonly CoordinateKeys keys = new();

    public static void Write(Stream stream, IReadOnlyList<Stage> stages)
    {
        using (var json = new Utf8JsonWriter(stream))
        {
            var writer = new PathJsonWriter(json);
            json.WriteStartObject();
            json.WriteNumber("format", Format);
            writer.WriteArray("stages", stages, writer.WriteStage);
            json.WriteEndObject();
        }

        stream.WriteByte((byte)'\n');
        stream.Flush();
    }

    private void WriteStage(Stage stage)
    {
        TracedPath path = stage.Path;
        json.WriteStartObject();
        json.WriteString("name", stage.Name);
        json.WriteString("stop", PathFile.NameOf(path.Stop));
        json.WriteNumber("steps", path.Statistics.Steps);
        json.WriteNumber("rejectedSteps", path.Statistics.RejectedSteps);
        json.WriteNumber("evaluations", path.Statistics.Evaluations);
        WriteArray("points", path.Points, WritePoint);
        WriteArray("events", path.Events, WriteEvent);
        if (path.Points.Any(point => !point.Tangent.IsDefaultOrEmpty))
            WriteArray("tangents", path.Points, WriteTangent);
        json.WriteEndObject();
    }

    private void WriteEvent(PathEvent found)
    {
        json.WriteStartObject();
        json.WriteString("kind", PathFile.NameOf(found.Kind));
        json.WriteString("name", found.Name);
        json.WritePropertyName("point");
        WritePoint(found.Point);
        if (!found.Point.Tangent.IsDefaultOrEmpty)
        {
            json.WritePropertyName("tangent");
            WriteTangent(found.Point);
        }

        json.WriteEndObject();
    }

    private void WritePoint(PathPoint point)
    {
        json.WriteStartObject();
        json.WritePropertyName(CoordinateKeys.ArcLength);
        WriteNumber(point.ArcLength);
        string[] names = keys.Of(point);
        for (int i = 0; i < names.Length; i++)
        {
            json.WritePropertyName(names[i]);
            WriteNumber(point[i]);
        }

        json.WriteEndObject();
    }

    private void WriteTangent(PathPoint point)
    {
        json.WriteStartArray();
        foreach (double component in point.Tangent.AsSpan())
            WriteNumber(component);
        json.WriteEndArray();
    }

    private void WriteArray<T>(string name, IEnumerable<T> items, Action<T> write)
    {
        json.WriteStartArray(name);
        foreach (T item in items)
        {
            write(item);
            if (json.BytesPending > BufferSize)
                json.Flush();
        }

        json.WriteEndArray();
    }

    private void WriteNumber(double value)
    {
        if (double.IsFinite(value))
            json.WriteNumberValue(value);
        else
            json.WriteNullValue();
    }
}
