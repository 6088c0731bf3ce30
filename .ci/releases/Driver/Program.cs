using System.Text;
using System.Text.Json;
using Continuation.Paths;
using Continuation.Runner;

// Runs a command for each line of standard input, all in one process, and prints a line of JSON for each.
// A command is the tool's, or "library save NAME", or "library reopen FILE".
while (Console.ReadLine() is { } command)
{
    using var output = new MemoryStream();
    using var error = new StringWriter();
    int exit = 0;
    switch (command.Split(' '))
    {
        case ["library", "save", string name]:
            PathFile.WriteJson(output, LibraryPaths.Named(name));
            break;
        case ["library", "reopen", string file]:
            PathFile.WriteJson(output, PathFile.ReadJson(new MemoryStream(File.ReadAllBytes(file))));
            break;
        case string[] words:
            exit = Cli.Run(words, Stream.Null, output, error, CancellationToken.None);
            break;
    }

    var result = new
    {
        exit,
        output = Encoding.UTF8.GetString(output.ToArray()),
        error = error.ToString(),
    };
    Console.WriteLine(JsonSerializer.Serialize(result));
}
