using System.Text.Json;
using Lgcp.IO.Reporting;
using Lgcp.Math.Patterns;
using Lgcp.Math.Results;

namespace Lgcp.IO.Writing;

/// <summary>Writes a result's document, tables, plots and report. Each file appears whole or not at all.</summary>
internal static class ResultFolder
{
    private static readonly JsonSerializerOptions Indented = new(ResultJson.Options) { WriteIndented = true, NewLine = "\n" };

    /// <summary>Gives the names of the files written. Tables and plots of an earlier result that this one lacks are deleted.</summary>
    public static IReadOnlyList<string> Write(string folder, StudyResult result, PointPattern? pattern)
    {
        Directory.CreateDirectory(folder);
        List<string> written = ["result.json"];
        AtomicFile.Write(Path.Combine(folder, "result.json"), JsonSerializer.Serialize(result, Indented) + "\n");
        written.AddRange(ResultTables.All.Where(table => WriteTable(folder, table, result)).Select(table => table.FileName));
        AtomicFile.Write(Path.Combine(folder, "report.html"), ReportPage.Render(result, pattern));
        written.Add("report.html");
        return written;
    }

    private static bool WriteTable(string folder, TidyTable table, StudyResult result)
    {
        string path = Path.Combine(folder, table.FileName);
        IEnumerable<object?[]> rows = table.Rows(result);
        if (!rows.Any())
        {
            // A file of that name with another header is the user's own.
            if (File.Exists(path) && File.ReadLines(path).FirstOrDefault() == string.Join(',', table.Columns))
            {
                File.Delete(path);
            }

            return false;
        }

        AtomicFile.Write(path, writer =>
        {
            foreach (object?[] row in rows.Prepend(table.Columns))
            {
                CsvText.WriteRow(writer, row);
            }
        });
        return true;
    }
}
