namespace NoiseValidation.Storage.Databases.Libpq;

/// <summary>libpq's service file (PostgreSQL 15 manual, 34.17).</summary>
internal static class ServiceFile
{
    /// <summary>Null if the file does not have the service.</summary>
    public static Dictionary<string, string>? Read(string path, string service)
    {
        string[] lines = [.. File.ReadLines(path).Select(line => line.Trim())];
        int heading = Array.IndexOf(lines, $"[{service}]");
        if (heading < 0)
        {
            return null;
        }

        Dictionary<string, string> parameters = [];
        for (int i = heading + 1; i < lines.Length && !lines[i].StartsWith('['); i++)
        {
            if (lines[i].Length == 0 || lines[i].StartsWith('#'))
            {
                continue;
            }

            if (lines[i].Split('=', 2) is not [string key, string value])
            {
                throw new InputException($"{path}, line {i + 1}, is not understood. Write it as keyword=value.");
            }

            parameters.TryAdd(key, value);
        }

        return parameters;
    }
}
