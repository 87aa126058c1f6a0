tool
extends EditorPlugin
# Godot 3 imports only in its editor, and --quit does not wait for that.


func _process(_delta):
	var files = get_editor_interface().get_resource_filesystem()
	if not files.is_scanning() and files.get_file_type("res://level.glb") == "PackedScene":
		get_tree().quit()
