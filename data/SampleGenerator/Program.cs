using SampleGenerator;

if (args is not [string folder])
{
    Console.Error.WriteLine(
        "Name the folder to write to, as in: dotnet run --project data/SampleGenerator -- data/sample"
    );
    return 2;
}

Directory.CreateDirectory(folder);
foreach ((string name, IEnumerable<string> lines) in new Countryside(seed: 2013).Files())
{
    File.WriteAllText(Path.Combine(folder, name), string.Concat(lines.Select(line => line + "\n")));
}

return 0;
